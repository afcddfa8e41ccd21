/* Turns a UFO model, a folder or an archive of one, into the text of a model in our language. Its
   files are read as data, and none of its code is run. */
#ifndef TAUGEN_UFO_UFO_H
#define TAUGEN_UFO_UFO_H

#include "ufo/files.h"

/* Whether the path is a folder with a particles.py, or a file named .tar.gz, .tgz or .tar. */
bool is_ufo(const char *path);

/* `restriction` is the x of a restrict_x.dat, "full" for none, or NULL for the default. With
   `own_names`, particles are not given the names that MadGraph has for their codes. */
const Source *ufo_model(const char *path, const char *restriction, bool own_names);
const Source *translate_ufo(UfoFiles *files, const char *restriction, bool own_names);

#endif
