/* Runs SolveSpace's solver (Debian: libslvs1-dev) on a bar framework written by sketches.mjs.
 *   cc -O2 solvespace.c -lslvs -o solvespace && ./solvespace < big.gcs
 * It understands `point pN near (x, y)` and `distance(pA, pB) = d`, and prints one JSON line.
 * `ms` covers solving and, where a constraint is redundant, the search for it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <slvs.h>

enum { MOST = 200000, FRAME = 1, SKETCH = 2, PLANE = 3, FIRST_POINT = 100 };

int main(void) {
    Slvs_System s = {0};
    s.param = calloc(MOST, sizeof *s.param);
    s.entity = calloc(MOST, sizeof *s.entity);
    s.constraint = calloc(MOST, sizeof *s.constraint);
    s.failed = calloc(MOST, sizeof *s.failed);
    s.faileds = MOST;
    s.calculateFaileds = 1;
    for (int i = 1; i <= 7; i++) s.param[s.params++] = Slvs_MakeParam(i, FRAME, i == 4);
    s.entity[s.entities++] = Slvs_MakePoint3d(1, FRAME, 1, 2, 3);
    s.entity[s.entities++] = Slvs_MakeNormal3d(2, FRAME, 4, 5, 6, 7);
    s.entity[s.entities++] = Slvs_MakeWorkplane(PLANE, FRAME, 1, 2);

    char line[256];
    int a, b;
    double x, y;
    for (int number = 1; fgets(line, sizeof line, stdin); number++) {
        if (sscanf(line, "point p%d near (%lf, %lf)", &a, &x, &y) == 3) {
            int u = FIRST_POINT + 2 * a;
            s.param[s.params++] = Slvs_MakeParam(u, SKETCH, x);
            s.param[s.params++] = Slvs_MakeParam(u + 1, SKETCH, y);
            s.entity[s.entities++] = Slvs_MakePoint2d(FIRST_POINT + a, SKETCH, PLANE, u, u + 1);
        } else if (sscanf(line, "distance(p%d, p%d) = %lf", &a, &b, &x) == 3) {
            s.constraint[s.constraints++] = Slvs_MakeConstraint(
                number, SKETCH, SLVS_C_PT_PT_DISTANCE, PLANE, x, FIRST_POINT + a, FIRST_POINT + b, 0, 0);
        } else if (line[0] != '/' && line[0] != '\n') {
            fprintf(stderr, "line %d: cannot translate\n", number);
            return 2;
        }
    }

    struct timespec start, end;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &start);
    Slvs_Solve(&s, SKETCH);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &end);
    double ms = 1e3 * (end.tv_sec - start.tv_sec) + 1e-6 * (end.tv_nsec - start.tv_nsec);
    printf("{\"ms\": %.2f, \"result\": %d, \"dof\": %d, \"suspects\": %d}\n", ms, s.result, s.dof, s.faileds);
    return 0;
}
