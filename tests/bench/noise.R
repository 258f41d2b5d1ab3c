# Usage: Rscript noise.R SHARED [cut], with GENETEMPO naming the program.
# Prints the false discovery rate and the power of `genetempo rank` beside its peers', on real noise
# with planted changes. "cut" runs a few seeds of a few settings, and fails if a target is missed.
#   PEER_CACHE  a folder that keeps the tables and the peers' calls: a rerun only runs genetempo
#   SETTINGS    some of the names in noise_settings.R, in place of all; * stands for any text
#   SEEDS       how many seeds each setting gets
#   EDGER_SEEDS how many of them edgeR gets
#   STATISTIC   a statistic to use in place of the default
#   RANK_FLAGS  further flags for `genetempo rank`
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)),
                     fixed = TRUE))
for (file in c("common.R", "peers.R", "noise_settings.R", "noise_data.R")) {
  source(file.path(here, file))
}

number_in <- function(variable, default, least) {
  text <- Sys.getenv(variable)
  if (text == "") return(default)
  if (!grepl("^[0-9]+$", text) || as.integer(text) < least) {
    stop(variable, " takes a whole number from ", least, " up, not ", text, call. = FALSE)
  }
  as.integer(text)
}

arguments <- commandArgs(trailingOnly = TRUE)
DATA <- file.path(arguments[1], "data")
CUT <- identical(arguments[2], "cut")
CACHE <- Sys.getenv("PEER_CACHE")
EDGER_SEEDS <- number_in("EDGER_SEEDS", if (CUT) 0 else 5, least = 0)
FDR_LIMIT <- 6
BAD_LIST_FDR <- 15

INPUTS <- file.path(DATA, paste0(c("noise-yeast", "noise-human", "flu", "fission", "fruitfly"),
                                 ".tsv"))
if (!all(file.exists(INPUTS))) stop("there is no ", INPUTS[!file.exists(INPUTS)][1], call. = FALSE)
DATA_KEY <- fingerprint(tools::md5sum(INPUTS), code_fingerprint(file.path(here, "noise_data.R")),
                        peers_fingerprint(here))

peers_for <- function(setting, seed) {
  if (!has_counts(setting)) return(list(limma = function(...) limma_calls(..., trend = TRUE)))
  c(list(voom = voom_calls, limma = limma_trend_calls),
    if (seed <= EDGER_SEEDS) list(edgeR = edger_calls))
}

model_of <- function(sheet) {
  followed <- !is.null(sheet$subject)
  if (followed) sheet$replicate <- sheet$subject
  peer_model(sheet, followed)
}

# Returns the changed genes.
write_experiment <- function(experiment, path) {
  write_table(experiment$values, experiment$sheet, path,
              if (is.integer(experiment$values)) "%d" else "%.3f")
  experiment$changed
}

run_seed <- function(seed, setting, folder) {
  path <- function(ending) file.path(folder, paste0(seed, ".", ending))
  delayedAssign("experiment", draw_experiment(setting, seed))
  changed <- kept_in(path("changed.rds"), write_experiment(experiment, path("tsv")))
  peers <- peers_for(setting, seed)
  calls <- Map(function(name, peer) {
    kept_in(path(paste0(name, ".rds")), peer(experiment$values, model_of(experiment$sheet)))
  }, names(peers), peers)
  ours <- calls_under_test(path("tsv"))
  cbind(score(c(list(genetempo = ours$genes), calls), changed), seed, statistic = ours$statistic)
}

run_setting <- function(setting) {
  key <- fingerprint(DATA_KEY, setting[!names(setting) %in% c("scale", "seeds", "goal", "cut")])
  folder <- file.path(if (CACHE == "") tempdir() else CACHE, "noise",
                      paste0(setting$name, "-", substr(key, 1, 12)))
  if (CACHE == "") on.exit(unlink(folder, recursive = TRUE))
  seeds <- number_in("SEEDS", if (CUT) setting$cut else setting$seeds, least = 2)
  by_tool(do.call(rbind, lapply(seq_len(seeds), run_seed, setting, folder)))
}

# Of voom and the trended F, the one with more power; with nothing changed, the lower FDR.
stronger_limma <- function(tools, setting) {
  limmas <- tools[intersect(c("voom", "limma"), names(tools))]
  strength <- function(runs) if (setting$changed > 0) mean(runs$power) else -mean(runs$fdr)
  limmas[[which.max(sapply(limmas, strength))]]
}

# The cut's few seeds cannot measure an FDR closely, so there it may be two standard errors over.
missed_targets <- function(setting, ours, limma) {
  doubt <- if (CUT) 2 * standard_error(ours$fdr) else 0
  c(if (mean(ours$fdr) - doubt > max(FDR_LIMIT, mean(limma$fdr))) "FDR",
    if (setting$changed > 0 && mean(ours$power) < setting$goal * mean(limma$power)) {
      sprintf("power (%g)", setting$goal)
    })
}

describe <- function(runs) {
  if (is.null(runs)) return("")
  paste0(sprintf("%.1f ± %.1f / %.0f", mean(runs$fdr), standard_error(runs$fdr),
                 100 * mean(runs$fdr > BAD_LIST_FDR)),
         if (!anyNA(runs$power)) sprintf(" / %.1f", mean(runs$power)))
}

power_ratio <- function(ours, peer) {
  ratio <- sum(ours$power[ours$seed %in% peer$seed]) / sum(peer$power)
  if (is.finite(ratio)) sprintf("%.2f", ratio) else ""
}

# Returns whether the targets are met, and whether nothing is missed beyond what is known.
report_setting <- function(setting) {
  tools <- run_setting(setting)
  ours <- tools$genetempo
  limma <- stronger_limma(tools, setting)
  missed <- missed_targets(setting, ours, limma)
  print_row(setting$name, setting$changed, nrow(ours), describe_choices(ours$statistic),
            describe(ours), describe(tools$voom), describe(tools$limma), describe(tools$edgeR),
            power_ratio(ours, limma), power_ratio(ours, tools$edgeR), describe_misses(missed))
  if (setting$name %in% names(KNOWN_POWER)) setting$goal <- KNOWN_POWER[[setting$name]]
  c(met = length(missed) == 0, held = length(missed_targets(setting, ours, limma)) == 0)
}

chosen_settings <- function() {
  patterns <- words_in("SETTINGS")
  if (CUT) return(SETTINGS[SETTINGS$cut > 0, ])
  if (length(patterns) == 0) return(SETTINGS)
  rows <- lapply(gsub("+", "\\+", glob2rx(patterns), fixed = TRUE), grep, SETTINGS$name)
  if (any(lengths(rows) == 0)) {
    stop("SETTINGS takes some of: ", paste(SETTINGS$name, collapse = " "), call. = FALSE)
  }
  SETTINGS[unique(unlist(rows)), ]
}

settings <- chosen_settings()
print_header(paste0("Real noise, planted changes, at q ≤ 0.05. In percent: FDR ± its standard ",
                    "error / lists over ", BAD_LIST_FDR, "% false / power"),
             "setting", "% changed", "seeds", "statistic", "genetempo", "voom", "limma",
             "edgeR, on fewer seeds", "power ratio to the stronger limma", "to edgeR, on its seeds",
             "missed")
met <- sapply(seq_len(nrow(settings)), function(row) report_setting(settings[row, ]))
cat(sprintf("\nThe targets are met in %d of %d settings.\n", sum(met["met", ]), ncol(met)))
if (CUT && !all(met["held", ])) quit(status = 1)
