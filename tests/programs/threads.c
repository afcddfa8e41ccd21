/* Reads a point for each of two processes, and has several threads compute both at once. Prints
   each thread's two values. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 4, CALLS = 50, NUMBERS = 40 };

/* In threads_shim.c or threads_shim.f90. */
void prepare(void);
void compute(const double *points, double *values);

static double points[NUMBERS];

static void *work(void *values) {
    for (int i = 0; i < CALLS; i++) compute(points, values);
    return NULL;
}

int main(void) {
    char word[64];
    for (int i = 0; i < NUMBERS && scanf("%63s", word) == 1; i++) points[i] = strtod(word, NULL);
    prepare();
    pthread_t threads[THREADS];
    double values[THREADS][2];
    for (int i = 0; i < THREADS; i++)
        if (pthread_create(&threads[i], NULL, work, values[i])) return 1;
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        printf("%.17g %.17g\n", values[i][0], values[i][1]);
    }
    return 0;
}
