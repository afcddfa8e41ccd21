/* Reads chosen files of a tar archive, plain or gzipped, into memory. It knows the POSIX and GNU
   formats, with their long names. */
#ifndef TAUGEN_UFO_ARCHIVE_H
#define TAUGEN_UFO_ARCHIVE_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    const char *name; /* its path in the archive, with no ./ before it */
    const char *bytes;
    size_t length;
} ArchiveFile;
typedef LIST(ArchiveFile) ArchiveFiles;

/* A link counts as a copy of the file that it leads to. Fails if the archive is damaged or too
   large, or if a wanted link leads to no wanted file. */
ArchiveFiles read_archive(const char *path, bool wanted(const char *name));
/* The last file of that name, as in unpacking, or NULL. */
const ArchiveFile *find_in_archive(ArchiveFiles files, const char *name);

#endif
