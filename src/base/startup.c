#include "src/base/startup.h"

#include <gsl/gsl_errno.h>
#include <signal.h>

void startup(void) {
    gsl_set_error_handler_off();
    /* A file past its size limit is then an error to report. SIGPIPE still ends a batch command
     * quietly, as `genetempo rank FILE | head` expects. */
    signal(SIGXFSZ, SIG_IGN);
}
