/* A page is lines of text, wrapped to fit. A line with a tab is a term and its meaning. Add users'
 * text with text_add_visible. These may begin a line: */
#pragma once

#define PAGE_HEADING "\x01"
#define PAGE_FIXED "\x02" /* not wrapped */
