/* Reading through zlib. This is an object of its own, so that a program that reads no compressed
   file links without -lz. */
#include "decode.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

typedef struct taugen_inflater {
    z_stream stream;
    bool between_members; /* a file may be several gzipped ones, joined by cat */
    unsigned char input[1 << 15];
} Inflater;

static bool has_input(taugen_lines *lines) {
    Inflater *inflater = lines->inflater;
    if (inflater->stream.avail_in) return true;
    inflater->stream.next_in = inflater->input;
    inflater->stream.avail_in =
        (uInt)fread(inflater->input, 1, sizeof inflater->input, lines->file);
    if (inflater->stream.avail_in) return true;
    if (ferror(lines->file))
        lines->problem = "reading it failed";
    else if (!inflater->between_members)
        lines->problem = "the gzipped file is cut short";
    return false;
}

static void inflate_some(taugen_lines *lines) {
    Inflater *inflater = lines->inflater;
    z_stream *stream = &inflater->stream;
    if (inflater->between_members && !*stream->next_in) { /* padding, as tape archives have */
        stream->next_in++;
        stream->avail_in--;
        return;
    }
    int status = inflate(stream, Z_NO_FLUSH);
    inflater->between_members = status == Z_STREAM_END;
    if (inflater->between_members) status = inflateReset(stream);
    if (status != Z_OK)
        lines->problem = status == Z_MEM_ERROR ? "out of memory" : "the gzipped data are damaged";
}

static size_t read_gzipped(taugen_lines *lines, unsigned char *bytes, size_t most) {
    z_stream *stream = &lines->inflater->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)most;
    while (stream->avail_out == most && !lines->problem && has_input(lines)) inflate_some(lines);
    return most - stream->avail_out;
}

static void release(taugen_lines *lines) {
    inflateEnd(&lines->inflater->stream);
    free(lines->inflater);
    lines->inflater = NULL;
}

static bool starts_with(const taugen_lines *lines, const char *magic) {
    return lines->end >= strlen(magic) && memcmp(lines->ahead, magic, strlen(magic)) == 0;
}

taugen_lines taugen_lines_start_gzip(FILE *file, size_t longest) {
    taugen_lines lines = taugen_lines_start(file, longest);
    if (starts_with(&lines, "\xFD\x37zXZ") || starts_with(&lines, "BZh91AY") ||
        starts_with(&lines, "\x28\xB5\x2F\xFD") || starts_with(&lines, "PK\x03\x04"))
        lines.problem = "it is compressed, but not by gzip: unpack it first";
    if (!starts_with(&lines, "\x1F\x8B")) return lines;
    Inflater *inflater = calloc(1, sizeof *inflater);
    if (!inflater || inflateInit2(&inflater->stream, GZIP_WINDOW) != Z_OK) {
        free(inflater);
        lines.problem = "out of memory";
        return lines;
    }
    inflater->stream.next_in = memcpy(inflater->input, lines.ahead, lines.end);
    inflater->stream.avail_in = (uInt)lines.end;
    lines.end = 0;
    lines.inflater = inflater;
    lines.read = read_gzipped;
    lines.release = release;
    taugen_lines_find_encoding(&lines);
    return lines;
}
