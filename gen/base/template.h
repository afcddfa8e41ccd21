/* The files of templates/, embedded in the executable when it is built. */
#ifndef TAUGEN_BASE_TEMPLATE_H
#define TAUGEN_BASE_TEMPLATE_H

/* The text of templates/NAME, or NULL. */
const char *template_text(const char *name);

#endif
