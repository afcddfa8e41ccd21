/* The files of a UFO model, from its folder or from an archive of it. Nothing is written to disk.
 */
#ifndef TAUGEN_UFO_FILES_H
#define TAUGEN_UFO_FILES_H

#include "base/text.h"
#include "ufo/archive.h"

typedef struct {
    const char *path; /* of the folder; in an archive, as messages show it */
    bool in_memory;
    ArchiveFiles held; /* if they are in memory, by their names within the folder */
    size_t bytes_read;
} UfoFiles;

bool is_archive_name(const char *path);
/* Whether the file exists, and is no folder, pipe or device. */
bool is_plain_file(const char *path);

/* Fails unless the path is a folder, or an archive that holds exactly one model. */
UfoFiles *open_ufo(const char *path);
/* NULL if the model has no such file. */
const Source *ufo_file(UfoFiles *files, const char *name);
/* The x of each restrict_x.dat, sorted. */
Words restriction_names(const UfoFiles *files);

#endif
