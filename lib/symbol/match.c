#include "symbol/match.h"

#include <math.h>
#include <string.h>

/* In modules. */
#define FARTHEST_EDGE 0.42
#define MOST_SPREAD 0.65

/* The squared distance, or INFINITY if it is no match at all. */
static double distance(const double *edges, const char *pattern, int length)
{
    double errors[DS_PATTERN_SIZE];
    double shifts[2] = {0};
    int place = 0;

    for (int i = 0; i <= length; place += pattern[i++] - '0') {
        errors[i] = edges[i] - place;
        if (fabs(errors[i]) > 2 * FARTHEST_EDGE + MOST_SPREAD)
            return INFINITY;
        shifts[i % 2] += errors[i];
    }
    shifts[0] /= (length + 2) >> 1;
    shifts[1] /= (length + 1) >> 1;

    double spread = shifts[1] - shifts[0];
    double sum = spread * spread / 2;
    for (int i = 0; i <= length; i++) {
        double error = errors[i] - shifts[i % 2];

        if (fabs(error) > FARTHEST_EDGE)
            return INFINITY;
        sum += error * error;
    }
    return fabs(spread) > MOST_SPREAD ? INFINITY : sum;
}

int ds_match(ds_matcher *m, const char (*patterns)[DS_PATTERN_SIZE], int pattern_count)
{
    int length = (int)strlen(patterns[0]);
    double edges[DS_PATTERN_SIZE] = {0};
    int modules = 0;
    int best = -1;
    double least = INFINITY;

    if (m->at + length >= m->count)
        return -1;
    for (int i = 0; i < length; i++) {
        edges[i + 1] = edges[i] + m->widths[m->at + i];
        modules += patterns[0][i] - '0';
    }

    double module = (m->module * m->modules + edges[length]) / (m->modules + modules);
    for (int i = 1; i <= length; i++)
        edges[i] /= module;
    for (int i = 0; i < pattern_count; i++) {
        double d = distance(edges, patterns[i], length);

        if (d < least) {
            least = d;
            best = i;
        }
    }
    if (best >= 0) {
        m->at += length;
        m->module = module;
        m->modules += modules;
    }
    return best;
}
