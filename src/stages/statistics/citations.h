/* The works that a methods paragraph may cite. */
#pragma once

typedef struct {
    const char *brief, *full;
} Citation;

extern const Citation benjamini_1995, deller_2012, deng_jahromi_zhou, gagnon_bartsch_2013,
    greenhouse_1959, guo_2003, law_2014, mccarthy_2009, robinson_2010, simes_1986, smyth_2004,
    tai_2006, tusher_2001;
