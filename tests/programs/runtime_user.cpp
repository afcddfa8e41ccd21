// Uses the runtime from C++, on several threads at once. runtime_user.f90 prints the same.
#include "taugen.h"

#include <array>
#include <cstdio>
#include <thread>

struct Result {
    double mt = 0, weight = 0;
    std::array<double, 20> p{};
};

static void sample(const char *path, const taugen_space *space, Result *result) {
    taugen_card *card = taugen_card_open(path);
    taugen_card_input(card, "MASS 6", "mt", &result->mt);
    taugen_card_close(card);
    double numbers[5];
    taugen_random(3, 4, 5, numbers);
    result->weight = taugen_space_point(space, 500, numbers, result->p.data());
}

int main(int, char **arguments) {
    double numbers[2], mt = 0;
    taugen_random(0, 0, 2, numbers);
    std::printf("%.17g %.17g\n", numbers[0], numbers[1]);

    taugen_card *card = taugen_card_open(arguments[1]);
    if (!card || taugen_card_input(card, "MASS 6", "mt", &mt)) return 1;
    std::printf("%.17g %d\n", mt, taugen_card_expect(card, "MASS 6", "", 0));
    taugen_card_close(card);

    const double masses[] = {0, 0, mt, mt, 0};
    const int legs[] = {3, 5};
    taugen_space *space = taugen_space_new(2, 5, masses);
    if (taugen_space_resonance(space, 2, legs, 200, 20)) return 1;
    std::array<Result, 4> results;
    std::array<std::thread, 4> threads;
    for (int i = 0; i < 4; i++) threads[i] = std::thread(sample, arguments[1], space, &results[i]);
    for (std::thread &thread : threads) thread.join();
    for (const Result &result : results)
        if (result.mt != mt || result.p != results[0].p) return 1;
    std::printf("%d %.17g %.17g\n", taugen_space_dimension(space), results[0].weight,
                TAUGEN_PB / taugen_space_flux(space, 500));
    for (double component : results[0].p) std::printf("%.17g ", component);
    taugen_space_free(space);
    return 0;
}
