/* The page's one script. The build makes its bytes from tables.js. */
#pragma once

extern const unsigned char report_script[]; /* ends with 0 */

/* The page's policy runs no script but the one that has this SHA-256. */
#define REPORT_SCRIPT_HASH "sha256-FP2HYo71VtPuveapmqRQ6AdrmcIswFImBshh41LWa54="
