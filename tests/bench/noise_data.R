# Real noise, known truth: real samples that differ by chance alone are called a time course, and
# some genes are given a change. DATA is the folder of public data.

GENES <- 4000
LEAST_MEAN_COUNT <- 10
PROFILE_GENES <- 1000
SIZE_SPREAD <- 0.5 # the standard deviation of a change's log size
DEPTH_RISE <- 7
FLU_HOURS <- c(0, 12, 29, 45, 60, 77) # nobody missed these visits

read_data <- function(name) read_values(file.path(DATA, paste0(name, ".tsv")))

read_sheet <- function(name) read.delim(file.path(DATA, paste0(name, ".samples.tsv")))

# A column for each group, in their sorted order.
group_means <- function(values, groups) t(rowsum(t(values), groups) / c(table(groups)))

# Replicates of one condition. `deviations` are from each gene's mean, in log2.
count_noise <- function(name) {
  counts <- read_data(name)
  counts <- counts[rowMeans(counts) >= LEAST_MEAN_COUNT, ]
  logs <- t(log2(t(counts + 0.5) / (colSums(counts) * calcNormFactors(counts))))
  deviations <- logs - rowMeans(logs)
  spreads <- sqrt(rowSums(deviations^2))
  component <- svd(deviations / spreads, nu = 0, nv = 1)$v
  loadings <- drop(deviations %*% component)
  list(values = counts, deviations = deviations, loadings = loadings,
       alignment = abs(loadings) / spreads)
}

# Everybody is given the same mean course, so that people of both outcomes can make one study.
flu_noise <- function() {
  sheet <- read_sheet("flu")
  values <- read_data("flu")[, sheet$sample]
  visit_means <- function(groups) group_means(values, groups)[, as.character(groups)]
  list(values = values - visit_means(paste(sheet$condition, sheet$time)) + visit_means(sheet$time),
       sheet = sheet)
}

# The mean courses of the genes that change most surely.
real_profiles <- function(values, times) {
  means <- group_means(values, times)
  residuals <- values - means[, as.character(times)]
  variances <- rowMeans(residuals^2)
  sureness <- apply(means, 1, var) / (variances + median(variances))
  means[head(order(sureness, decreasing = TRUE), PROFILE_GENES), ]
}

fission_profiles <- function() {
  sheet <- read_sheet("fission")
  sheet <- sheet[sheet$condition == "wt", ]
  counts <- normalized_counts(read_data("fission")[, sheet$sample], peer_model(sheet))
  real_profiles(cpm(counts, log = TRUE), sheet$time)
}

fruitfly_profiles <- function() {
  sheet <- read_sheet("fruitfly")
  real_profiles(read_data("fruitfly")[, sheet$sample], sheet$time)
}

# Each is read when it is first used, which with a full cache is never.
SOURCES <- new.env()
delayedAssign("yeast", count_noise("noise-yeast"), assign.env = SOURCES)
delayedAssign("human", count_noise("noise-human"), assign.env = SOURCES)
delayedAssign("flu", flu_noise(), assign.env = SOURCES)
delayedAssign("fission", fission_profiles(), assign.env = SOURCES)
delayedAssign("fruitfly", fruitfly_profiles(), assign.env = SOURCES)

# Each starts at 0, and has a standard deviation of 1 over the times.
draw_profiles <- function(count, times, shapeless) {
  profiles <- if (shapeless) {
    matrix(rnorm(count * times), count)
  } else {
    real <- if (times <= 6) SOURCES$fission else SOURCES$fruitfly
    steps <- round(seq(1, ncol(real), length.out = times))
    real[sample(nrow(real), count, replace = TRUE), steps, drop = FALSE]
  }
  (profiles - profiles[, 1]) / apply(profiles, 1, sd)
}

# Genes × times, in log2. Along the noise, the genes that follow its first principal component most
# closely share one profile, each in proportion to its loading.
draw_changes <- function(setting, noise, genes) {
  changes <- matrix(0, GENES, setting$times)
  count <- GENES * setting$changed / 100
  if (setting$profiles == "along") {
    changed <- head(order(noise$alignment[genes], decreasing = TRUE), count)
    loadings <- noise$loadings[genes[changed]]
    changes[changed, ] <- (loadings / median(abs(loadings))) %*%
      draw_profiles(1, setting$times, FALSE)
  } else if (count > 0) {
    changes[sample(GENES, count), ] <- rlnorm(count, 0, SIZE_SPREAD) *
      draw_profiles(count, setting$times, setting$profiles == "shapeless")
  }
  setting$size * changes
}

# Binomial thinning (Gerard 2020) puts the changes in, and leaves the counts' noise real.
plant_in_counts <- function(setting, noise, genes, sheet, changes) {
  samples <- sample(ncol(noise$values), nrow(sheet))
  counts <- noise$values[genes, samples]
  noisy <- switch(setting$twist, "noisy-times" = sheet$time %in% sample(unique(sheet$time), 2),
                  "noisy-arm" = sheet$condition == "B", logical(nrow(sheet)))
  doubled <- (counts[, noisy] + 0.5) * 2^noise$deviations[genes, samples[noisy]] - 0.5
  counts[, noisy] <- pmax(round(doubled), 0)
  rise <- if (setting$twist == "depth") DEPTH_RISE else 1
  kept <- 2^(changes - apply(changes, 1, max)) *
    rep(rise^(sheet$time / max(sheet$time) - 1), each = GENES)
  counts[] <- rbinom(length(counts), counts, kept)
  list(values = counts, sheet = sheet)
}

# The arms are drawn from people of one outcome, where that has enough of them.
plant_in_subjects <- function(setting, noise, genes, sheet, changes) {
  needed <- setting$arms * setting$replicates
  outcome <- noise$sheet$condition == sample(unique(noise$sheet$condition), 1)
  people <- unique(noise$sheet$subject[outcome])
  if (length(people) < needed) people <- unique(noise$sheet$subject)
  sheet$subject <- rep(sample(people, needed), each = setting$times)
  sheet$replicate <- NULL
  sheet$time <- FLU_HOURS[round(seq(1, length(FLU_HOURS), length.out = setting$times))]
  samples <- match(paste(sheet$subject, sheet$time), paste(noise$sheet$subject, noise$sheet$time))
  list(values = round(noise$values[genes, samples] + changes, 3), sheet = sheet)
}

has_counts <- function(setting) setting$noise != "flu"

# The values, their sheet, and the changed genes. With two conditions only the second changes.
draw_experiment <- function(setting, seed) {
  set.seed(strtoi(substr(fingerprint(setting$name, seed), 1, 7), 16))
  noise <- SOURCES[[setting$noise]]
  genes <- sample(nrow(noise$values), GENES)
  sheet <- expand.grid(time = seq_len(setting$times) - 1, replicate = seq_len(setting$replicates),
                       condition = LETTERS[seq_len(setting$arms)], stringsAsFactors = FALSE)
  sheet <- cbind(sample = sprintf("s%02d", seq_len(nrow(sheet))), sheet)
  changes <- draw_changes(setting, noise, genes)[, sheet$time + 1]
  changes[, sheet$condition != LETTERS[setting$arms]] <- 0
  plant <- if (has_counts(setting)) plant_in_counts else plant_in_subjects
  experiment <- plant(setting, noise, genes, sheet, changes)
  dimnames(experiment$values) <- list(sprintf("g%04d", seq_len(GENES)), sheet$sample)
  c(experiment, list(changed = rownames(experiment$values)[rowSums(changes != 0) > 0]))
}
