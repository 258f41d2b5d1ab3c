#include "src/stages/statistics/citations.h"

const Citation ashburner_2000 = {"Ashburner et al. 2000",
                                 "Ashburner M, Ball CA, Blake JA, et al. (2000). Gene Ontology: "
                                 "tool for the unification of biology. Nature Genetics 25, 25–29."};

const Citation bell_2002 = {
    "Bell and McCaffrey 2002",
    "Bell RM, McCaffrey DF (2002). Bias reduction in standard errors for linear regression with "
    "multi-stage samples. Survey Methodology 28, 169–181."};

const Citation benjamini_1995 = {
    "Benjamini and Hochberg 1995",
    "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a "
    "practical and powerful approach to multiple testing. Journal of the Royal "
    "Statistical Society B 57, 289–300."};

const Citation deller_2012 = {
    "Deller et al. 2012",
    "Deller JR Jr, Radha H, McCormick JJ, Wang H (2012). Nonlinear dependence in the "
    "discovery of differentially expressed genes."};

const Citation deng_jahromi_zhou = {
    "Deng, Jahromi and Zhou",
    "Deng D, Jahromi KR, Zhou Z. Influence of biological conditions to temporal gene "
    "expressions based on variance analysis."};

const Citation gagnon_bartsch_2013 = {
    "Gagnon-Bartsch et al. 2013",
    "Gagnon-Bartsch JA, Jacob L, Speed TP (2013). Removing unwanted variation from high "
    "dimensional data with negative controls. Technical Report 820, Department of Statistics, "
    "University of California, Berkeley."};

const Citation goeman_2007 = {
    "Goeman and Bühlmann 2007",
    "Goeman JJ, Bühlmann P (2007). Analyzing gene expression data in terms of gene sets: "
    "methodological issues. Bioinformatics 23, 980–987."};

const Citation greenhouse_1959 = {
    "Greenhouse and Geisser 1959",
    "Greenhouse SW, Geisser S (1959). On methods in the analysis of profile data. Psychometrika "
    "24, 95–112."};

const Citation guo_2003 = {"Guo et al. 2003",
                           "Guo et al. (2003). Statistical significance analysis of "
                           "longitudinal gene expression data. Bioinformatics 19, 1628–1635."};

const Citation law_2014 = {
    "Law et al. 2014",
    "Law CW, Chen Y, Shi W, Smyth GK (2014). voom: precision weights unlock "
    "linear model analysis tools for RNA-seq read counts. Genome Biology 15, R29."};

const Citation liang_1986 = {"Liang and Zeger 1986",
                             "Liang KY, Zeger SL (1986). Longitudinal data analysis using "
                             "generalized linear models. Biometrika 73, 13–22."};

const Citation mccarthy_2009 = {
    "McCarthy and Smyth 2009",
    "McCarthy DJ, Smyth GK (2009). Testing significance relative to a fold-change threshold is a "
    "TREAT. Bioinformatics 25, 765–771."};

const Citation robinson_2010 = {
    "Robinson and Oshlack 2010",
    "Robinson MD, Oshlack A (2010). A scaling normalization method for differential "
    "expression analysis of RNA-seq data. Genome Biology 11, R25."};

const Citation simes_1986 = {
    "Simes 1986", "Simes RJ (1986). An improved Bonferroni procedure for multiple tests of "
                  "significance. Biometrika 73, 751–754."};

const Citation smyth_2004 = {
    "Smyth 2004", "Smyth GK (2004). Linear models and empirical Bayes methods for assessing "
                  "differential expression in microarray experiments. Statistical Applications in "
                  "Genetics and Molecular Biology 3, Article 3."};

const Citation subramanian_2005 = {
    "Subramanian et al. 2005",
    "Subramanian A, Tamayo P, Mootha VK, et al. (2005). Gene set enrichment analysis: a "
    "knowledge-based approach for interpreting genome-wide expression profiles. Proceedings of the "
    "National Academy of Sciences 102, 15545–15550."};

const Citation tai_2006 = {
    "Tai and Speed 2006",
    "Tai YC, Speed TP (2006). A multivariate empirical Bayes statistic for replicated "
    "microarray time course data. Annals of Statistics 34, 2387–2412."};

const Citation tusher_2001 = {
    "Tusher et al. 2001",
    "Tusher VG, Tibshirani R, Chu G (2001). Significance analysis of microarrays "
    "applied to the ionizing radiation response. Proceedings of the National Academy "
    "of Sciences 98, 5116–5121."};

const Citation wilcoxon_1945 = {
    "Wilcoxon 1945",
    "Wilcoxon F (1945). Individual comparisons by ranking methods. Biometrics Bulletin 1, 80–83."};
