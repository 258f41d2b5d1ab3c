# The settings of the benchmark on real noise, a row each.
#   arms      the number of conditions
#   changed   the percentage of the genes that change
#   scale     multiplies the changes' size, where at the usual one limma finds next to nothing
#   profiles  real; shapeless, a random value at each time; or along the noise's first component
#   twist     noisy-times, two of them twice as noisy; depth, rising sevenfold with time; or
#             noisy-arm, the second condition twice as noisy
#   goal      the least power, as a multiple of limma's
#   cut       the seeds that the short cut runs
SETTINGS <- read.table(header = TRUE, text = "
name                  noise arms times replicates changed scale profiles  twist       seeds goal cut
yeast-6x3             yeast    1     6          3      10     1 real      none           30  2.5  12
yeast-12x2            yeast    1    12          2      10     1 real      none           30  2.5  12
human-6x3             human    1     6          3      10     1 real      none           30  1.4   8
human-12x2            human    1    12          2      10     1 real      none           30  1.4   8
yeast-6x3-null        yeast    1     6          3       0     1 real      none          100   NA   0
human-6x3-null        human    1     6          3       0     1 real      none          100   NA  20
yeast-12x2-null       yeast    1    12          2       0     1 real      none          100   NA   0
yeast-6x3-2%          yeast    1     6          3       2     1 real      none           30  0.9   0
human-6x3-2%          human    1     6          3       2     1 real      none           30  0.9   0
yeast-6x3-50%         yeast    1     6          3      50     1 real      none           30  0.9   0
human-6x3-50%         human    1     6          3      50     1 real      none           30  0.9   0
yeast-4x2             yeast    1     4          2      10     2 real      none           30  0.9   0
human-4x2             human    1     4          2      10     2 real      none           30  0.9   0
yeast-4x3             yeast    1     4          3      10     1 real      none           30  0.9   0
human-6x2             human    1     6          2      10     1 real      none           30  0.9   0
yeast-12x3            yeast    1    12          3      10     1 real      none           30  0.9   0
human-12x3            human    1    12          3      10     1 real      none           30  0.9   0
yeast-6x3-shapeless   yeast    1     6          3      10     1 shapeless none           30  0.9   0
human-12x2-shapeless  human    1    12          2      10     1 shapeless none           30  0.9   0
yeast-6x3-noisy-times yeast    1     6          3      10     1 real      noisy-times    30  0.9   0
human-6x3-noisy-times human    1     6          3      10     1 real      noisy-times    30  0.9   0
yeast-6x3-depth       yeast    1     6          3      10     1 real      depth          30  0.9   0
human-6x3-depth       human    1     6          3      10     1 real      depth          30  0.9   0
yeast-6x3-along       yeast    1     6          3      30     1 along     none           30  0.9   0
human-6x3-along       human    1     6          3      30     1 along     none           30  0.9   0
yeast-2x6x3           yeast    2     6          3      10     1 real      none           30  0.9   0
human-2x6x3           human    2     6          3      10     1 real      none           30  0.9   0
yeast-2x4x2-30%       yeast    2     4          2      30     2 real      none           30  0.9   0
human-2x4x2-null      human    2     4          2       0     1 real      none          100   NA   0
yeast-2x4x3-noisy-arm yeast    2     4          3      10     2 real      noisy-arm      30  0.9   0
human-2x4x3-noisy-arm human    2     4          3      10     2 real      noisy-arm      30  0.9   0
flu-4+4               flu      2     6          4      10     1 real      none           30  0.9   6
flu-8+8               flu      2     4          8      10     1 real      none           30  0.9   0
flu-4+4-30%-shapeless flu      2     4          4      30     1 shapeless none           30  0.9   0
flu-4+4-null          flu      2     4          4       0     1 real      none          100   NA   0
")

# A goal that is known to be missed. The cut reports the miss, and fails below this multiple.
KNOWN_POWER <- c(`flu-4+4` = 0.8)

# The median standard deviation of a profile over the times, in log2. With a tenth changed, it gives
# voom a power of about 21% on the yeast and 28% on the human noise at 6 × 3, and limma about 25% on
# the flu's at 4 + 4. Nothing else is fitted to any tool.
SIZES <- c(yeast = 0.22, human = 0.5, flu = 0.15)
SETTINGS$size <- SETTINGS$scale * SIZES[SETTINGS$noise]
