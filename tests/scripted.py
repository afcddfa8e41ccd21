"""Short programs around emitted code, written out by the tests in both languages."""

from support import QUICK_FLAGS, STRICT_FLAGS, SUFFIXES, compile_program, emit, rows, run

FRAMES = {
    "c":
    """#include "amp.h"
#include <stdio.h>
static const double p[] = {{{point}}};
int main(void) {{
    amp_params par;
    amp_init(&par);
    (void)p;
{body}
    return 0;
}}
""",
    "fortran":
    """program main
  use amp
  implicit none
  double precision :: p(0:3, {legs})
  type(amp_params) :: par
  p = reshape([{point}], shape(p))
  call amp_init(par)
  block
{body}
  end block
end program main
""",
}


def literal(number, language):
    return f"{number:.17e}".replace("e", "d" if language == "fortran" else "e")


def run_script(folder, source, language, point, body, *options, libraries=()):
    """Emits as `amp`, and runs `body` with `par` initialised and the point in `p`."""
    separator = ", &\n" if language == "fortran" else ",\n"
    numbers = separator.join(literal(x, language) for leg in point for x in leg)
    main = folder / f"main{SUFFIXES[language]}"
    main.write_text(FRAMES[language].format(point=numbers, legs=len(point), body=body))
    sources = emit(folder, source, language, *options)
    program = compile_program(folder,
                              language,
                              *sources,
                              main,
                              *libraries,
                              flags=[*QUICK_FLAGS, *STRICT_FLAGS[language]])
    return run(program, cwd=folder)


def script_rows(*arguments, **options):
    return rows(run_script(*arguments, **options).stdout)


def complex_numbers(row):
    return [complex(re, im) for re, im in zip(row[::2], row[1::2], strict=True)]


PRINT_AMPLITUDES = {
    "c":
    """static double a[amp_helicity_count][amp_colour_count][2];
    amp_amplitudes(&par, p, &a[0][0][0]);
    for (int h = 0; h < amp_helicity_count; h++) {
        for (int i = 0; i < amp_legs; i++) printf("%d ", amp_helicities[h][i]);
        for (int i = 0; i < amp_colour_count; i++) printf("%.17g %.17g ", a[h][i][0], a[h][i][1]);
        puts("");
    }""",
    "fortran":
    """complex(kind(1d0)) :: a(amp_colour_count, amp_helicity_count)
    integer :: h
    call amp_amplitudes(par, p, a)
    do h = 1, amp_helicity_count
      print '(*(g0, 1x))', amp_helicities(:, h), a(:, h)
    end do""",
}


def by_labels(table, legs):
    """Rows of labels and then complex numbers, as a dictionary."""
    return {tuple(map(int, row[:legs])): complex_numbers(row[legs:]) for row in table}
