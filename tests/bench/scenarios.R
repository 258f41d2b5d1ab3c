# The simulated experiments of the accuracy benchmark. Nothing here is fitted to any tool but each
# scenario's `size`, which gives limma a power of about 50% when 10% of the genes change.

GENES <- 2000
VARIANCE_DF <- 4 # a gene's variance is 0.05 × 4/χ²(4), so that 95% of them span 23-fold
SERIAL_CORRELATION <- 0.6
MISSED_SHARE <- 0.15

# A row a sample, a subject's times in a run.
full_sheet <- function(conditions, replicates, times = 6) {
  sheet <- expand.grid(time = seq_len(times) - 1, replicate = seq_len(replicates),
                       condition = LETTERS[seq_len(conditions)], stringsAsFactors = FALSE)
  sheet$replicate <- paste0(tolower(sheet$condition), sheet$replicate)
  cbind(sample = paste0(sheet$replicate, "_t", sheet$time), sheet)
}

normals <- function(columns) matrix(rnorm(GENES * columns), GENES)

# For each gene a pulse, a plateau or a ramp, up or down, of 0.5 to 1.5 times the size.
responses <- function(sheet, size) {
  course <- sheet$time / max(sheet$time)
  pulse <- function(peak) (course / peak * exp(1 - course / peak))^2
  shapes <- rbind(pulse(0.2), pulse(0.6), 1 - exp(-5 * course), course)
  amplitudes <- size * runif(GENES, 0.5, 1.5) * sample(c(-1, 1), GENES, replace = TRUE)
  amplitudes * shapes[sample(nrow(shapes), GENES, replace = TRUE), ]
}

# In log2. With several conditions a changed gene differs in the last, and any gene may have a
# response that they all share.
true_means <- function(sheet, changed, size) {
  last <- sheet$condition == tail(sheet$condition, 1)
  shared <- if (all(last)) 0 else responses(sheet, 1) * (runif(GENES) < 0.3)
  shared + responses(sheet, size) * outer(changed, last)
}

with_gene_scales <- function(noise, means) {
  rnorm(GENES, 8, 1.5) + means + noise * sqrt(0.05 * VARIANCE_DF / rchisq(GENES, VARIANCE_DF))
}

independent <- function(sheet, changed, size) {
  with_gene_scales(normals(nrow(sheet)), true_means(sheet, changed, size))
}

with_missing_values <- function(sheet, changed, size) {
  values <- independent(sheet, changed, size)
  replace(values, runif(length(values)) < 0.2, NA)
}

# Half the variance is the subject's level, and half an autoregressive series.
serial <- function(sheet, changed, size) {
  correlation <- outer(sheet$replicate, sheet$replicate, "==") *
    (1 + SERIAL_CORRELATION^abs(outer(sheet$time, sheet$time, "-"))) / 2
  with_gene_scales(normals(nrow(sheet)) %*% chol(correlation), true_means(sheet, changed, size))
}

# In Tai and Speed's model a gene's change has its own covariance, so a spare series is one.
papers_model <- function(sheet, changed, size) {
  times <- length(unique(sheet$time))
  flags <- c(genes = GENES, times = times, replicates = nrow(sheet) / times + 1, changed = 0,
             seed = sample.int(1e9, 1))
  lines <- genetempo("simulate", "tai-speed", sprintf("--%s=%.0f", names(flags), flags))
  values <- matrix(scan(text = sub("^\\S+\t", "", lines[-1]), quiet = TRUE), GENES, byrow = TRUE)
  spare <- values[, nrow(sheet) + seq_len(times)]
  values[, seq_len(nrow(sheet))] + (size * changed * (spare - rowMeans(spare)))[, sheet$time + 1]
}

counts <- function(sheet, changed, size) {
  abundance <- rlnorm(GENES, log(150), 1.8)
  dispersion <- (0.015 + 0.5 / abundance) * rlnorm(GENES, 0, 0.8)
  means <- outer(abundance, rlnorm(nrow(sheet), 0, 0.25)) * 2^true_means(sheet, changed, size)
  matrix(rnbinom(length(means), mu = means, size = 1 / dispersion), GENES)
}

# Any visit but the first may be missed, so long as each condition keeps two at each time.
miss_visits <- function(sheet) {
  repeat {
    kept <- sheet[-sample(which(sheet$time > 0), round(MISSED_SHARE * nrow(sheet))), ]
    if (all(table(kept$condition, factor(kept$time, unique(sheet$time))) >= 2)) return(kept)
  }
}

scenario <- function(title, sheet, values, size, subjects = FALSE, missed = FALSE) {
  list(title = title, sheet = sheet, values = values, size = size, subjects = subjects,
       missed = missed, counts = identical(values, counts))
}

SCENARIOS <- list(
  independent = scenario("independent, 6 times × 3", full_sheet(1, 3), independent, 0.85),
  duplicates = scenario("2 replicates", full_sheet(1, 2), independent, 1.22),
  subjects = scenario("4 subjects", full_sheet(1, 4), serial, 0.39, subjects = TRUE),
  nested = scenario("4 + 4 subjects", full_sheet(2, 4), serial, 0.44, subjects = TRUE),
  missed = scenario("6 subjects, missed visits", full_sheet(1, 6), serial, 0.34,
                    subjects = TRUE, missed = TRUE),
  `nested-missed` = scenario("4 + 4, missed visits", full_sheet(2, 4), serial, 0.53,
                             subjects = TRUE, missed = TRUE),
  paper = scenario("the paper's model", full_sheet(1, 3, 8), papers_model, 1.13, subjects = TRUE),
  counts = scenario("counts", full_sheet(1, 3), counts, 0.87),
  strains = scenario("counts, two strains", full_sheet(2, 3), counts, 0.6),
  three = scenario("three conditions", full_sheet(3, 3, 4), independent, 0.7),
  missing = scenario("20% missing", full_sheet(1, 3), with_missing_values, 1.05)
)

# Writes data.tsv and data.samples.tsv, and returns the names of the changed genes.
write_experiment <- function(scenario, percent, seed) {
  set.seed(1000 * seed + percent)
  sheet <- if (scenario$missed) miss_visits(scenario$sheet) else scenario$sheet
  genes <- sprintf("sim%04d", seq_len(GENES))
  changed <- seq_len(GENES) %in% sample(GENES, GENES * percent / 100)
  values <- scenario$values(sheet, changed, scenario$size)
  rownames(values) <- genes
  write_table(values, sheet, "data.tsv", if (scenario$counts) "%.0f" else "%.3f")
  genes[changed]
}
