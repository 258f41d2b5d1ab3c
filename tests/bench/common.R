# What the comparisons with peers share: running genetempo, and printing Markdown.

genetempo <- function(...) {
  lines <- system2(Sys.getenv("GENETEMPO"), shQuote(c(..., "--quiet")), stdout = TRUE)
  if (!is.null(attr(lines, "status"))) stop("genetempo failed: ", paste(c(...), collapse = " "))
  lines
}

# The genes at q ≤ 0.05, and the statistic that ranked them.
genetempo_calls <- function(...) {
  json <- genetempo("rank", ..., "--max-q=0.05", "--format=json", "--threads=1")
  texts <- function(key) {
    sub('^[^:]*: "(.*)",?$', "\\1", grep(sprintf('"%s": "', key), json, fixed = TRUE, value = TRUE))
  }
  list(genes = texts("gene"), statistic = texts("statistic")[1])
}

print_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

print_header <- function(title, ...) {
  cat("\n###", title, "\n\n")
  print_row(...)
  print_row(rep("---", length(c(...))))
}
