#!/bin/sh
# Prints the C source that embeds the given files. See gen/base/template.h.
set -eu
echo '#include "base/template.h"'
echo '#include <string.h>'
echo 'const char *template_text(const char *name) {'
for file in "$@"; do
    echo "    if (strcmp(name, \"${file#templates/}\") == 0) {"
    echo '        static const unsigned char text[] = {'
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    echo '        return (const char *)text;'
    echo '    }'
done
echo '    (void)name;'
echo '    return NULL;'
echo '}'
