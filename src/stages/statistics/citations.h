/* The works that a methods paragraph may cite. */
#pragma once

typedef struct {
    const char *brief, *full;
} Citation;

extern const Citation ashburner_2000, bell_2002, benjamini_1995, deller_2012, deng_jahromi_zhou,
    gagnon_bartsch_2013, goeman_2007, greenhouse_1959, guo_2003, law_2014, liang_1986,
    mccarthy_2009, robinson_2010, simes_1986, smyth_2004, subramanian_2005, tai_2006, tusher_2001,
    wilcoxon_1945;
