#include "ui/tables/columns.h"

#define COLUMNS(...) ((const ColumnMeaning[]){__VA_ARGS__, {0}})

// clang-format off
#define GENE {"gene", "The gene's name in the file."}
#define SYMBOL {"symbol", "The gene's symbol."}
#define ANNOTATIONS SYMBOL, {"description", "The gene's description."}
#define RANK {"rank", "The gene's place in the ranking; 1 has the strongest evidence."}
#define P_VALUE {"p_value", "The chance of so high a score if the gene did not change; NA where there is no test."}
#define Q_VALUE {"q_value", "The expected share of false discoveries among the genes with this q or less."}
#define PEAK_TIME {"peak_time", "The time of the largest change, be that a rise or a fall."}
#define GENE_CHANGE \
    {"mean", "The gene's mean value, after the transform."}, \
    {"change", "Its largest change from the baseline, or one condition less the other (the --control, or else the second); under a trend, an average, --contrast or --follows, the change that is tested. On log2 values, +1 is twofold up."}, \
    PEAK_TIME
#define SLOPE {"slope", "Its change for each unit of time, or of the column of --follows."}
#define TIMING \
    {"half_time", "When a called gene's change first reaches half of its largest."}, \
    {"delay", "The half time in the second condition less that in the first, for a gene that changes the same way in both."}
#define RHYTHMS \
    {"amplitude", "Half the distance from the rhythm's trough to its peak. With several conditions it is that of their difference, and of none of them."}, \
    {"phase", "The time of the rhythm's peak. With several conditions it is that of their difference, and of none of them."}, \
    {"amplitude_<CONDITION>", "Half the distance from trough to peak in that condition."}, \
    {"phase_<CONDITION>", "The time of the peak in that condition, from 0 to the period."}, \
    {"rhythm_change", "From the control, or else the first condition, to the other: same, changed, lost or gained; none if neither has a rhythm. It names the best description, and is no test: trust it for called genes."}, \
    {"period", "The length of the cycle that fits the gene best, among those searched."}
#define TERM {"term", "What is tested, where that is at no one time: a trend, an average, a contrast or a trait."}
#define SET_CHANGE(time_meaning) \
    {"set", "The gene set's name."}, \
    {"time", time_meaning}, \
    {"size", "The number of its genes that were analysed."}, \
    {"t", "The change in the set's score, over its standard error."}, \
    {"p_samples", "The chance of so large a t from the samples' noise alone."}, \
    {"p_genes", "The chance that genes drawn at random would rank so far from the rest."}, \
    {"p_value", "The larger of those two, or 1 if they disagree on the direction."}, \
    {"q_value", "The expected share of false discoveries among all sets and times with this q or less."}, \
    {"shift", "How much further its genes move than the others, on average, in standard deviations of their noise."}, \
    COMPARISON, TERM, \
    {"description", "The set's description."}, \
    {"collection", "The collection that it is from, where there are several."}, \
    {"under", "The better set that it is folded under, as they share most of their genes; else empty."}
#define TREND {"trend", "The shape in a word: steady, rising, falling, transient up or transient down."}
#define EXTREME_TIME {"peak_time", "The time of the peak or trough, when the profile is furthest from its start."}
#define EXTREME {"extreme", "Whether there is a peak or a trough at peak_time."}
#define COMPARISON {"comparison", "The conditions whose difference this is, where there are several."}
#define CLASS {"class", "Conditions with one number were not shown to differ in spread."}
#define CONDITION {"condition", "The condition."}
#define SD_NORMAL {"sd_normal", "The fitted standard deviation between genes, if their values are normal: the one to quote."}
#define SD_SAMPLE {"sd_sample", "The standard deviation between genes at this time, with no model."}
#define LIST {"list", "The genes tested: all those listed, the rising or falling ones, or a group of like shapes."}
#define LIST_SIZE {"list_size", "The number of genes in the list that were tested."}
#define DESIGN \
    {"sample", "The sample's name in the file."}, \
    {"condition", "Its condition, such as a strain or a treatment."}, \
    {"time", "Its time."}, \
    {"replicate", "Its subject or series: one condition's samples with one label are followed over time."}, \
    {"exclude", "yes if it is left out of every analysis."}
#define PROFILE(what) \
    {"time <TIME>", what " at that time."}, \
    {"<CONDITION>", what " in that condition, at the time named."}
#define AGREEMENT \
    {"compared", "The number of genes that both rankings rank."}, \
    {"spearman", "The correlation of the two ranks over those genes; 1 is the same order."}, \
    {"top_n", "The length of the two top lists."}, \
    {"spearman_top", "The correlation over the top list of the ranking in use."}, \
    {"shared", "The number of genes in both top lists."}
#define SWEEP_VALUES COLUMNS( \
    {"nu", "The value of ν: how far each gene's covariance is pulled to the common one."}, \
    {"lambda", "The value of λ_w, which is added to each variance in the Wald score."}, \
    {"in_use", "1 for the value of the ranking in use, which the others are compared with."}, \
    {"percent_moderation", "The weight of the common covariance at this ν, in percent."}, \
    AGREEMENT)
#define SWEEP_GENES COLUMNS( \
    RANK, GENE, \
    {"best_rank", "Its best rank at any of the values."}, \
    {"worst_rank", "Its worst rank at any of the values."}, \
    {"holds", "1 if it stays in the top list at every value, else 0."}, \
    {"rank_at_<VALUE>", "Its rank at that value."}, \
    ANNOTATIONS)

const TableMeaning table_meanings[] = {
    {"info", "samples", "each sample", COLUMNS(
        DESIGN,
        {"title", "Its title in the file."},
        {"library_size", "Its total count of reads."},
        {"tmm", "The factor on its library size that allows for its composition; 1 is typical."},
        {"spike_in_factor", "With --spike-ins, the factor on its library size, in place of tmm."},
        {"spike_in_shift", "With --spike-ins and no counts, what was added to its logarithms."},
        {"missing", "The number of genes that have no value in it."},
        {"q05", "The value that 5% of its genes lie below, after the transform."},
        {"q25", "The value that 25% lie below."},
        {"median", "The value that half lie below."},
        {"q75", "The value that 75% lie below."},
        {"q95", "The value that 95% lie below."},
        {"pc1", "Its place on the first principal component; like samples lie close together."},
        {"pc2", "Its place on the second."},
        {"time_label", "The name of its time, such as a stage."},
        {"lane_of", "The library that it is a lane of; a library's lanes are joined."},
        {"replicate_correlation", "Its correlation with the mean of its replicates, but for suspects."})},
    {"info", "sheet", "each sample", COLUMNS(
        DESIGN,
        {"time (<UNIT>)", "Its time, in that unit."},
        {"time order", "The place of its time, where times are names."},
        {"lane of", "The library that it is a lane of; a library's lanes are joined."})},
    {"info", "values", "each gene", COLUMNS(
        GENE,
        {"<SAMPLE>", "Its value in that sample, as transformed and normalised."},
        ANNOTATIONS)},

    {"rank", "genes", "each gene, best first", COLUMNS(
        RANK, GENE,
        {"score", "The value of the statistic in use; higher is stronger evidence."},
        {"t2", "Tai and Speed's moderated T²: the change, measured against the noise."},
        {"mb", "Tai and Speed's log10 odds that the gene changes; above 0 is more likely than not."},
        {"t2_scaled", "T², with the gene's noise on a scale of its own."},
        {"mb_scaled", "The log10 odds of a change, given the gene's own noise; above 0 is more likely than not."},
        {"likelihood_ratio", "The likelihood ratio statistic that goes with Hotelling's T²."},
        {"f", "F: the variation that the tested terms explain, over the noise. The linear model moderates it."},
        {"moderated_f", "F, with the gene's noise pulled toward that of all genes."},
        {"variance", "The variance of the gene's values over the chosen samples, noise included."},
        {"p_linear", "The p-value of the usual test, the linear model's moderated F."},
        {"p_cleaned", "The p-value once the noise that genes share is taken out; NA where it cannot be."},
        RHYTHMS,
        {"w", "The robust Wald score: the change, measured against its variation between subjects plus λ_w."},
        {"wald", "The plain Wald statistic W, which is w without λ_w."},
        P_VALUE, Q_VALUE,
        {"sam_called", "1 if SAM calls the gene at --sam-delta, else 0."},
        {"mmm_called", "1 if the mixture model calls the gene at --mmm-alpha, else 0."},
        {"beside_score", "The gene's score by the statistic of --beside."},
        {"beside_rank", "Its rank by that statistic."},
        ANNOTATIONS,
        GENE_CHANGE, SLOPE, TIMING,
        {"mb_p_value", "The scaled MB's p-value for the same question, where a Wald score has too few subjects."},
        {"mb_q_value", "The q-value from that, which can be small however few the subjects are."},
        {"truth", "With --truth: true or false if its q is at most 0.05, else missed or unchanged. Without q, changed or unchanged."})},
    {"rank", "summary", "each gene, best first", COLUMNS(
        RANK, GENE, ANNOTATIONS, P_VALUE, Q_VALUE, GENE_CHANGE, SLOPE, TIMING, RHYTHMS,
        {"group", "The number of its group of like shapes, as patterns gives it; NA if it was not grouped."},
        {"change_at_<TIME>", "Its change at that time, by the linear model."},
        {"q_at_<TIME>", "The q-value of that change, among all genes and times."})},
    {"rank", "thresholds", "each threshold", COLUMNS(
        {"procedure", "SAM, or MMM for the mixture model."},
        {"threshold", "SAM's Δ, or MMM's level, its type I error."},
        {"cutoff", "The least Wald score that is called."},
        {"called", "The number of genes called."},
        {"false", "The number of those expected by chance."},
        {"fdr", "The estimated false discovery rate: false over called."},
        {"current", "1 for the threshold in use."})},
    {"rank", "lambda", "each candidate", COLUMNS(
        {"quantile", "The quantile of the genes' variances that gives this candidate."},
        {"lambda", "The candidate for λ_w."},
        {"cv", "How much the scores' spread differs between quiet and noisy genes; the least wins."},
        {"chosen", "1 for the automatic λ_w."})},

    {"changes", "changes", "each gene and time", COLUMNS(
        GENE,
        {"time", "The time."},
        {"change", "The change from the baseline, or one condition less the other (the --control, or else the second); on log2 values, +1 is twofold up."},
        {"low", "The lower end of its 95% confidence interval."},
        {"high", "The upper end."},
        {"p_value", "The chance of so large a change if there were none."},
        {"q_value", "The expected share of false discoveries among all genes and times with this q or less."},
        COMPARISON, SYMBOL)},
    {"changes", "counts", "each time", COLUMNS(
        {"time", "The time."},
        {"up", "The number of genes with a positive change that passes --max-q (0.05) and --min-change."},
        {"down", "The number with a negative one."},
        COMPARISON)},

    {"false-discoveries", "estimates", "each estimate", COLUMNS(
        {"estimator", "adjusted is the one to quote; mean ignores correlation; second_order and third_order are the paper's."},
        {"false_discoveries", "The expected number of genes that are in the tail by chance, F."},
        {"proportion", "F as a share of the genes in the tail."},
        {"median", "The median of F."},
        {"low_50", "The lower end of the 50% interval of F."},
        {"high_50", "Its upper end."},
        {"low_75", "The lower end of the 75% interval of F."},
        {"high_75", "Its upper end."},
        {"tail_count", "The number of genes in the tail."},
        {"list_size", "The longest list of top genes whose false share is likely to be under --bound-share."},
        {"list_delta", "The --delta that gives that list."},
        {"lists_not_judged", "The number of longer lists that had no sound estimate."},
        {"status", "Whether the estimate is sound, or else why not."},
        {"list_supported", "no if the list is longer than the adjusted estimate supports."})},
    {"false-discoveries", "genes, list, bounded", "each gene, farthest out first", COLUMNS(
        RANK, GENE,
        {"z", "t on the scale of the standard normal; negative is lower in the first group."},
        {"t", "The t statistic of the first group less the second, with each sample standardised."},
        {"p_value", "The chance of so extreme a t if the groups did not differ; one-sided unless --tail is both."},
        Q_VALUE,
        {"mean_first", "The gene's mean in the first group."},
        {"mean_second", "Its mean in the second."},
        {"first_<N:SAMPLE>", "Its value in that sample of the first group."},
        {"second_<N:SAMPLE>", "Its value in that sample of the second group."},
        ANNOTATIONS,
        {"truth", "With --truth: true if the gene really differs, else false."})},
    {"false-discoveries", "distributions", "each possible count", COLUMNS(
        {"false_discoveries", "A number of genes that may be in the tail by chance."},
        {"mean", "The probability of that number if genes are independent."},
        {"second_order", "Its probability by the paper's second-order estimate."},
        {"third_order", "Its probability by the paper's third-order estimate."},
        {"adjusted", "Its probability by the adjusted estimate."})},
    {"false-discoveries", "moments", "the whole analysis", COLUMNS(
        {"mean_F", "The mean of F, the number of unchanged genes in the tail."},
        {"mean_C", "The mean of C, the number in the centre."},
        {"FF", "The variance of F."},
        {"FC", "The covariance of F and C."},
        {"CC", "The variance of C."},
        {"FFF", "The third central moment of F."},
        {"FFC", "The mean of F²C, each taken about its mean."},
        {"FCC", "The mean of FC², each taken about its mean."},
        {"CCC", "The third central moment of C."})},

    {"variance", "curves", "each condition and time", COLUMNS(
        CONDITION, CLASS,
        {"time", "The time."},
        {"mean", "The smoothed mean of all genes."},
        {"mu_w", "The fitted mean of W, the log of a gene's squared distance from that mean."},
        {"sd_lognormal", "The paper's standard deviation between genes; 1.8 times too large on normal values."},
        SD_NORMAL, SD_SAMPLE,
        {"sd_lognormal_low", "The lower end of the 95% band of sd_lognormal."},
        {"sd_lognormal_high", "Its upper end."},
        {"sd_normal_low", "The lower end of the 95% band of sd_normal."},
        {"sd_normal_high", "Its upper end."})},
    {"variance", "fits", "each condition", COLUMNS(
        CONDITION, CLASS,
        {"log_likelihood", "How well the model fits; higher is better."},
        {"sigma2", "σ², the scale of the variance of W, the log of a gene's squared distance from the mean."},
        {"alpha", "α_W, how fast the variance of W grows with its mean."},
        {"rho", "ρ, the correlation of a gene's W at neighbouring times."},
        {"bic", "The fit, with a penalty for each parameter; lower is better."},
        {"genes", "The number of genes used."},
        {"iterations", "The number of steps that the fit took."},
        {"status", "converged; flat or alpha-unsettled, where α_W is held at 0; or leaves-data, a curve not to trust."},
        {"beta<N>", "A coefficient of the spline for the mean of W."})},
    {"variance", "tests", "each pair of conditions", COLUMNS(
        {"a", "One condition."},
        {"b", "The other."},
        {"chi2", "The paper's Wald statistic for a difference between their fits."},
        {"df", "Its degrees of freedom."},
        {"p_wald", "Its p-value, which is too small on real expression values."},
        {"p_flip", "The p-value for a difference in spread between these samples, taking genes as replicates."},
        {"p_holm", "The p-value of the test that makes the classes, adjusted for the number of pairs."},
        {"p_replicates", "The p-value for the conditions differing by more than their replicates do."})},
    {"variance", "tree", "each merge", COLUMNS(
        {"merge", "The merge's number, closest first."},
        {"left", "A condition, or an earlier merge."},
        {"right", "The one that it joins."},
        {"distance", "How far apart their fits are: the root of the Wald test's chi2."})},
    {"variance", "genes", "each condition and gene", COLUMNS(
        CONDITION,
        {"rank", "The gene's place by its share; 1 has the largest."},
        GENE,
        {"share", "Its share of the condition's variance between genes."},
        {"farthest_time", "The time at which it is farthest from the mean of all genes."},
        ANNOTATIONS)},
    {"variance", "replicates", "each replicate and time", COLUMNS(
        CONDITION,
        {"replicate", "The replicate."},
        {"time", "The time."},
        {"mean_w", "The mean over the genes of W, the log of the squared distance from their mean."},
        {"sd_normal", "The standard deviation between genes that mean_w implies, if their values are normal."},
        SD_SAMPLE)},

    {"compare", "genes, all", "each gene", COLUMNS(
        GENE,
        {"rank", "Its rank in the ranking in use, A."},
        {"against_rank", "Its rank in the ranking of --against, B."},
        {"score", "Its score in A."},
        {"against_score", "Its score in B."},
        ANNOTATIONS)},
    {"compare", "summary", "the whole comparison", COLUMNS(
        {"ranking", "The ranking in use, A."},
        {"against", "The one that it is compared with, B."},
        AGREEMENT)},
    {"compare", "overlap", "each length of list", COLUMNS(
        {"top_n", "The length of the two top lists."},
        {"shared", "The number of genes in both."})},
    {"compare", "sweep", "each value tried", SWEEP_VALUES},
    {"compare", "sweep-genes", "each top gene", SWEEP_GENES},
    {"sweep", "values", "each value tried", SWEEP_VALUES},
    {"sweep", "genes", "each top gene", SWEEP_GENES},

    {"overlap", "regions", "each combination of lists that has genes", COLUMNS(
        {"region", "The named questions whose lists its genes are in, as --region takes them; they are in no other."},
        {"size", "The number of its genes."},
        {"in_<NAME>", "yes if they are in that question's list."})},
    {"overlap", "genes, all", "each gene", COLUMNS(
        GENE, ANNOTATIONS,
        {"region", "The named questions whose lists it is in. Absence from one is no evidence of a difference."},
        {"in_<NAME>", "yes if it is in that question's list."},
        {"change_<NAME>", "Its largest change under that question, as rank gives it."},
        {"q_<NAME>", "Its q-value under that question."})},
    {"overlap", "questions", "each named question", COLUMNS(
        {"name", "The question's name."},
        {"asks", "The question in words."},
        {"size", "The number of genes in its list."},
        {"cut", "What a gene must pass to be in the list."},
        {"statistic", "The statistic that answers it."},
        {"change_is", "What its changes compare."},
        {"flags", "The flags that ask it of rank."})},
    {"overlap", "direct", "each pair of named questions", COLUMNS(
        {"first", "One question."},
        {"second", "The other."},
        {"asks", "The question that tests whether their answers differ; NA where there is none."},
        {"flags", "The flags that ask it, of rank or in --ask."},
        {"why_none", "Why there is no such question."})},

    {"patterns", "patterns", "each listed gene", COLUMNS(
        RANK, GENE,
        {"similarity", "The correlation of its profile with that of the gene of --like."},
        {"group", "The number of its group of like shapes."},
        TREND, EXTREME_TIME,
        {"change", "The range of its profile, with no sign; it can exceed the change that rank gives and --min-change looks at."},
        Q_VALUE, ANNOTATIONS,
        {"fit", "How like its group's centre its shape is; 1 is the same."},
        {"poor_fit", "yes if that is under 0.7, so that the group describes it badly."},
        EXTREME)},
    {"patterns", "groups", "each group of like shapes", COLUMNS(
        {"group", "The group's number."},
        {"genes", "The number of genes in it."},
        TREND, EXTREME_TIME,
        PROFILE("The mean of its genes' scaled profiles, which --test response centres,"),
        {"poor_fits", "The number of its genes that it describes badly."},
        EXTREME)},
    {"patterns", "scores", "each number of groups tried", COLUMNS(
        {"groups", "The number of groups."},
        {"fit", "How like its group's centre a gene is, on average; 1 is the same."},
        {"silhouette", "How much nearer genes are to their own group than to the next, from -1 to 1."},
        {"variance_ratio", "The variation between groups over that within them; higher is clearer."},
        {"chosen", "yes for the number that auto chooses."})},
    {"patterns", "heat", "each listed gene", COLUMNS(
        GENE,
        {"time <TIME>", "Its value in the heat map at that time; the command says what the values are."},
        {"<CONDITION>", "Its value in that condition at the time named, or with --columns samples in that sample."})},

    {"enrich", "sets, enriched, best", "each list and gene set", COLUMNS(
        LIST,
        {"set", "The gene set's name."},
        {"description", "Its description."},
        {"size", "The number of its genes that were measured."},
        {"overlap", "The number of those that are in the list."},
        LIST_SIZE,
        {"fold", "The overlap over the one that chance would give."},
        {"p_value", "The chance of so large an overlap in a random list, if genes were independent."},
        {"q_value", "The expected share of false discoveries among the list's sets with this q or less."},
        {"genes", "The genes of the overlap."},
        {"symbols", "Their symbols."},
        {"collection", "The collection that the set is from, where there are several."},
        {"folded", "The number of enriched sets that fold under it; --unfold lists them."},
        {"under", "The better set that it folds under, as they share most of their genes."})},
    {"enrich", "lists", "each list", COLUMNS(
        LIST, LIST_SIZE,
        {"enriched_sets", "The number of sets with a q of 0.05 or less in it."},
        {"best_set", "The one with the strongest evidence."},
        {"q_value", "That set's q-value."},
        {"findings", "The number of its enriched sets that fold under no other."})},

    {"pathways", "sets", "each gene set and time", COLUMNS(SET_CHANGE("The time; NA for a change that is at no one time."))},
    {"pathways", "findings", "each finding, at the time of its least p", COLUMNS(
        SET_CHANGE("The time of its least p, which the next columns are of."),
        {"folded", "The number of sets that are folded under it."},
        {"moves", "When it is up or down, at a q of 0.05 or less."},
        {"genes", "The genes that drive it, the strongest first."},
        {"symbols", "Their symbols."})},
    {"pathways", "genes", "each gene of the set that --pathway names", COLUMNS(
        GENE,
        {"time", "The time of the set's least p."},
        {"t", "The gene's change at that time, over its moderated standard error."},
        {"drives", "Whether it is among the genes that drive the set: yes or no."},
        COMPARISON, TERM, SYMBOL)},
    {"pathways", "scores", "each sample", COLUMNS(
        {"sample", "The sample's name."},
        {"condition", "Its condition."},
        {"time", "Its time."},
        {"score", "The mean of the set's genes less that of the others, each gene in its own standard deviations, and less any adjusted effects."})},
    {0},
};
// clang-format on
