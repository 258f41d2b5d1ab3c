#pragma once

/* Makes failures come back as statuses where they would end the process. Every program calls this
 * first, tests, fuzz targets and benchmarks too, so that they all run the code alike. */
void startup(void);
