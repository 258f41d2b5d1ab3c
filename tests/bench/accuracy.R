# Usage: Rscript accuracy.R, in a scratch folder, with GENETEMPO naming the program.
# Prints the false discovery rate and the power of `genetempo rank` beside its peers'.
#   PEER_CACHE  a folder that keeps the peers' results, so that a rerun only runs genetempo
#   SCENARIOS   some of the names in scenarios.R, in place of all
#   STATISTIC   a statistic to use in place of the default
#   RANK_FLAGS  further flags for `genetempo rank`
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)),
                     fixed = TRUE))
for (file in c("common.R", "peers.R", "scenarios.R")) source(file.path(here, file))

# The fewer genes change, the more seeds it takes to measure an FDR. The peers are slower, and get
# the first of the same seeds: these for counts, and otherwise four times as many.
PLAN <- data.frame(percent = c(0, 2, 10, 40), seeds = c(400, 200, 40, 20),
                   peer_seeds = c(20, 20, 10, 5))
LEAST_POWER_RATIO <- 0.9
PEERS_KEY <- peers_fingerprint(here)

fdr_limit <- function(scenario) if (scenario$missed) 8 else 6

run_peers <- function(scenario) {
  values <- read_values("data.tsv")
  model <- peer_model(read.delim("data.samples.tsv"), scenario$subjects)
  if (!scenario$counts) return(list(limma = limma_calls(values, model)))
  list(voom = voom_calls(values, model), edgeR = edger_calls(values, model))
}

peer_calls <- function(scenario) {
  folder <- Sys.getenv("PEER_CACHE")
  if (folder == "") return(run_peers(scenario))
  key <- fingerprint(tools::md5sum(c("data.tsv", "data.samples.tsv")), scenario$subjects, PEERS_KEY)
  kept_in(file.path(folder, "accuracy", paste0(key, ".rds")), run_peers(scenario))
}

run_seed <- function(scenario, percent, seed, with_peers) {
  changed <- write_experiment(scenario, percent, seed)
  ours <- calls_under_test("data.tsv")
  calls <- c(list(genetempo = ours$genes), if (with_peers) peer_calls(scenario))
  cbind(score(calls, changed), with_peers, statistic = ours$statistic)
}

summarize <- function(runs) {
  list(fdr = mean(runs$fdr), error = standard_error(runs$fdr),
       power = mean(runs$power[runs$with_peers]))
}

describe <- function(tool) {
  paste0(sprintf("%.1f ± %.1f", tool$fdr, tool$error),
         if (!is.nan(tool$power)) sprintf(" / %.0f", tool$power))
}

# A peer has the benefit of the doubt: it holds its FDR unless that is two standard errors over.
report_row <- function(scenario, percent, runs) {
  tools <- lapply(by_tool(runs), summarize)
  ours <- tools$genetempo
  peers <- tools[-1]
  holds <- sapply(peers, function(peer) peer$fdr - 2 * peer$error <= fdr_limit(scenario))
  ratio <- if (percent > 0 && any(holds)) ours$power / max(sapply(peers[holds], `[[`, "power"))
  missed <- c(if (ours$fdr > fdr_limit(scenario)) "FDR",
              if (isTRUE(ratio < LEAST_POWER_RATIO)) "power")
  print_row(scenario$title, percent, describe_choices(runs$statistic[runs$tool == "genetempo"]),
            describe(ours),
            paste0(names(peers), " ", sapply(peers, describe), ifelse(holds, "", " †"),
                   collapse = "; "),
            if (is.null(ratio)) "" else sprintf("%.2f", ratio), describe_misses(missed))
}

run_scenario <- function(scenario) {
  for (row in split(PLAN, PLAN$percent)) {
    peer_seeds <- row$peer_seeds * if (scenario$counts) 1 else 4
    runs <- lapply(seq_len(row$seeds),
                   function(seed) run_seed(scenario, row$percent, seed, seed <= peer_seeds))
    report_row(scenario, row$percent, do.call(rbind, runs))
  }
}

chosen <- words_in("SCENARIOS")
if (!all(chosen %in% names(SCENARIOS))) {
  stop("SCENARIOS takes some of: ", paste(names(SCENARIOS), collapse = " "))
}
print_header("Percent FDR ± its standard error / power, at q ≤ 0.05 († exceeds the FDR's limit)",
             "simulated data", "% changed", "statistic", "genetempo", "peers", "power ratio",
             "missed")
for (name in if (length(chosen) > 0) chosen else names(SCENARIOS)) run_scenario(SCENARIOS[[name]])
