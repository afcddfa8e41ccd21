#include "ufo/archive.h"

#include "base/text.h"
#include "ufo/bounds.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { BLOCK = 512, MOST_FILES = 10000 };

typedef struct {
    char name[100], mode[8], owner[8], group[8], size[12], time[12], checksum[8], kind;
    char link[100], magic[6], version[2], owner_name[32], group_name[32], device[16], prefix[155];
    char padding[12];
} Header;
_Static_assert(sizeof(Header) == BLOCK, "a header is one block");

typedef struct {
    const char *name, *target;
} Link;

typedef struct {
    const char *path;
    gzFile file;
    size_t bytes_read, bytes_kept;
    const char *long_name, *long_link; /* for the next entry */
    ArchiveFiles files;
    LIST(Link) links;
} Tar;

static _Noreturn void refuse(Tar *tar, const char *problem) {
    gzclose(tar->file);
    fail("cannot read %s: %s", tar->path, problem);
}

/* How many bytes there were, up to `length`. */
static size_t read_some(Tar *tar, void *bytes, size_t length) {
    int count = gzread(tar->file, bytes, (unsigned)length), code = Z_OK;
    gzerror(tar->file, &code);
    if (code == Z_ERRNO) refuse(tar, strerror(errno));
    if (code != Z_OK || count < 0)
        refuse(tar, code == Z_BUF_ERROR ? "it is cut short" : "its compressed data are damaged");
    tar->bytes_read += (size_t)count;
    if (tar->bytes_read > MAX_ARCHIVE_BYTES)
        refuse(tar, formatted("it unpacks to more than %d MiB", MAX_ARCHIVE_BYTES >> 20));
    return (size_t)count;
}

static size_t padded(size_t size) {
    return (size + BLOCK - 1) / BLOCK * BLOCK;
}

static void skip_content(Tar *tar, size_t size) {
    char bytes[32 * BLOCK];
    for (size_t left = padded(size), step; left; left -= step) {
        step = left < sizeof bytes ? left : sizeof bytes;
        if (read_some(tar, bytes, step) != step) refuse(tar, "it is cut short");
    }
}

static char *read_content(Tar *tar, size_t size) {
    if ((tar->bytes_kept += padded(size)) > MAX_UFO_BYTES)
        refuse(tar, formatted("its model's files are larger than %d MiB", MAX_UFO_BYTES >> 20));
    char *bytes = allocate(padded(size) + 1, 1);
    if (read_some(tar, bytes, padded(size)) != padded(size)) refuse(tar, "it is cut short");
    bytes[size] = '\0';
    return bytes;
}

static size_t octal(const char *digits, size_t length) {
    size_t value = 0, i = 0;
    while (i < length && digits[i] == ' ') i++;
    for (; i < length && digits[i] >= '0' && digits[i] <= '7'; i++)
        value = 8 * value + (size_t)(digits[i] - '0');
    return value;
}

/* False at the block of zeros that ends an archive. */
static bool read_header(Tar *tar, Header *header) {
    bool first = !tar->bytes_read, whole = read_some(tar, header, BLOCK) == BLOCK;
    if (!whole) refuse(tar, first ? "it is not a tar archive" : "it is cut short");
    size_t stated = octal(header->checksum, sizeof header->checksum), sum = 0;
    memset(header->checksum, ' ', sizeof header->checksum);
    for (int i = 0; i < BLOCK; i++) sum += ((const unsigned char *)header)[i];
    if (!stated && sum == ' ' * sizeof header->checksum) return false;
    if (sum != stated) refuse(tar, first ? "it is not a tar archive" : "a header is damaged");
    return true;
}

/* Records such as "18 path=a/long.py\n", each with its own length first. */
static void read_extended_header(Tar *tar, char *text, size_t size) {
    for (char *record = text, *rest; record < text + size;) {
        size_t length = strtoul(record, &rest, 10);
        if (length > (size_t)(text + size - record) || rest >= record + length)
            refuse(tar, "a header is damaged");
        record += length;
        record[-1] = '\0';
        if (strncmp(rest, " path=", 6) == 0) tar->long_name = rest + 6;
        if (strncmp(rest, " linkpath=", 10) == 0) tar->long_link = rest + 10;
    }
}

static const char *without_dot(const char *path) {
    while (strncmp(path, "./", 2) == 0) path += 2;
    return path;
}

static void add_link(Tar *tar, const Header *header, const char *name) {
    const char *target = tar->long_link ? tar->long_link : formatted("%.100s", header->link);
    const char *slash = strrchr(name, '/');
    target = without_dot(target);
    /* A symbolic link starts from its own folder, and a hard link from the top. */
    if (header->kind == '2' && slash)
        target = formatted("%.*s/%s", (int)(slash - name), name, target);
    PUSH(tar->links, (Link){name, target});
}

static void read_entry(Tar *tar, const Header *header, bool wanted(const char *name)) {
    size_t size = octal(header->size, sizeof header->size);
    if (header->kind && strchr("LKx", header->kind)) {
        char *text = read_content(tar, size);
        if (header->kind == 'x') read_extended_header(tar, text, size);
        if (header->kind == 'L') tar->long_name = text;
        if (header->kind == 'K') tar->long_link = text;
        return;
    }
    char path[sizeof header->prefix + sizeof header->name + 2];
    bool split = memcmp(header->magic, "ustar", sizeof header->magic) == 0 && *header->prefix;
    snprintf(path, sizeof path, "%.*s%s%.100s", split ? 155 : 0, header->prefix, split ? "/" : "",
             header->name);
    const char *name = without_dot(tar->long_name ? tar->long_name : path);
    bool is_link = header->kind == '1' || header->kind == '2';
    if (!(is_link || header->kind == '0' || !header->kind) || !wanted(name)) {
        skip_content(tar, size);
    } else {
        name = copy_string(name, strlen(name));
        const char *bytes = read_content(tar, size);
        if (is_link) add_link(tar, header, name);
        if (!is_link) PUSH(tar->files, (ArchiveFile){name, bytes, size});
    }
    if (tar->files.count + tar->links.count > MOST_FILES)
        refuse(tar, formatted("it holds more than %d files of models", MOST_FILES));
    tar->long_name = tar->long_link = NULL;
}

ArchiveFiles read_archive(const char *path, bool wanted(const char *name)) {
    Tar tar = {.path = path, .file = gzopen(path, "rb")};
    if (!tar.file) fail("cannot read %s: %s", path, strerror(errno));
    for (Header header; read_header(&tar, &header);) read_entry(&tar, &header, wanted);
    /* The checksum of the compressed data comes last. */
    for (char rest[32 * BLOCK]; read_some(&tar, rest, sizeof rest);) continue;
    for (int i = 0; i < tar.links.count; i++) {
        Link link = tar.links.items[i];
        const ArchiveFile *target = find_in_archive(tar.files, link.target);
        if (!target) refuse(&tar, formatted("the link %s leads out of the model", link.name));
        ArchiveFile copy = {link.name, target->bytes, target->length};
        PUSH(tar.files, copy);
    }
    gzclose(tar.file);
    return tar.files;
}

const ArchiveFile *find_in_archive(ArchiveFiles files, const char *name) {
    for (int i = files.count - 1; i >= 0; i--)
        if (strcmp(files.items[i].name, name) == 0) return &files.items[i];
    return NULL;
}
