/* Calls every entry point of a library named `lib` at each "LEGS CODES MOMENTA" on standard input.
   Each line printed is a word and numbers; library_driver.f90 prints the same. */
#include "lib.h"

#include <stdio.h>
#include <stdlib.h>

enum { BATCH = 35, MOST = 4096 };

static double next_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(0);
    return strtod(word, NULL);
}

static void print_reals(const char *word, const double *values, int count, size_t stride) {
    printf("%s", word);
    for (int i = 0; i < count; i++) printf(" %.17g", values[(size_t)i * stride]);
    printf("\n");
}

static void print_integers(const char *word, const int *values, int count) {
    printf("%s", word);
    for (int i = 0; i < count; i++) printf(" %d", values[i]);
    printf("\n");
}

static void print_by_channel(const lib_params *par, const lib_channel *channel, const double *p) {
    static double reals[MOST], alphas[BATCH];
    static int integers[MOST];
    int rows = lib_helicity_count_channel(channel), colours = lib_colour_count_channel(channel);
    int flows = lib_flow_count_channel(channel);
    lib_masses_channel(par, channel, reals);
    print_reals("masses", reals, channel->legs, 1);
    for (int i = 0; i < BATCH; i++) alphas[i] = 0.002 * (i + 1);
    lib_me2_alphas_channel_batch(par, channel, BATCH, p, alphas, reals);
    print_reals("alphas",
                (double[]){lib_me2_alphas_channel(par, channel, p, 0.07), reals[BATCH - 1]}, 2, 1);
    print_reals("divisors", (double[]){lib_average_channel(channel), lib_symmetry_channel(channel)},
                2, 1);
    lib_helicities_channel(channel, integers);
    print_integers("helicities", integers, rows * channel->legs);
    lib_colour_matrix_channel(channel, reals);
    print_reals("matrix", reals, colours * colours, 1);
    lib_amplitudes_channel(par, channel, p, reals);
    print_reals("amplitudes", reals, 2 * rows * colours, 1);
    lib_flow_tags_channel(channel, integers);
    print_integers("tags", integers, 2 * flows * channel->legs);
    lib_flows_channel(par, channel, p, reals);
    print_reals("flows", reals, flows, 1);
    lib_terms_channel(par, channel, p, reals);
    print_reals("terms", reals, lib_term_count, 1);
    lib_terms_channel_batch(par, channel, BATCH, p, reals);
    print_reals("batch_terms", reals + (size_t)(BATCH - 1) * lib_term_count, lib_term_count, 1);
}

/* Each member of each group with so many legs: its codes, and three ways to its value. */
static void print_groups(const lib_params *par, int legs, const double *p) {
    static double one[lib_max_members], many[lib_max_members * BATCH];
    for (int group = 0; group < lib_group_count; group++) {
        if (lib_group_legs[group] != legs) continue;
        if (lib_me2_all(par, group, p, one) || lib_me2_all_batch(par, group, BATCH, p, many))
            abort();
        for (int i = 0; i < lib_group_size[group]; i++) {
            const int *pdg = lib_member_pdg[lib_group_first[group] + i];
            print_integers("member", pdg, legs);
            print_reals(
                "member_values",
                (double[]){lib_me2_pdg(par, legs, pdg, p), one[i], many[(i + 1) * BATCH - 1]}, 3,
                1);
        }
    }
}

int main(void) {
    static lib_params par;
    static double p[BATCH * 4 * 16], out[BATCH];
    lib_init(&par);
    if (lib_set(&par, "mz", 90) || lib_set(&par, "mz", 91.188)) return 1;
    for (;;) {
        int legs = (int)next_number(), pdg[16];
        for (int i = 0; i < legs; i++) pdg[i] = (int)next_number();
        for (int i = 0; i < 4 * legs; i++) p[i] = next_number();
        for (int i = 4 * legs; legs > 0 && i < BATCH * 4 * legs; i++) p[i] = p[i - 4 * legs];
        lib_channel channel;
        int status[] = {lib_find_channel(legs, pdg, &channel),
                        lib_me2_pdg_batch(&par, legs, pdg, BATCH, p, out)};
        print_integers("status", status, 2);
        print_reals("me2",
                    (double[]){lib_me2_pdg(&par, legs, pdg, p), lib_me2_channel(&par, &channel, p),
                               out[0], out[BATCH - 1]},
                    4, 1);
        if (*status) continue;
        print_integers("row",
                       (int[]){channel.index + 1, lib_channel_kernel[channel.index] + 1,
                               lib_channel_process[channel.index]},
                       3);
        print_by_channel(&par, &channel, p);
        print_groups(&par, legs, p);
    }
}
