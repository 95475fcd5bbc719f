// A growable UTF-8 string. A zeroed text is empty; release it with VECTOR_RELEASE.
#ifndef SCARP_BASE_TEXT_H
#define SCARP_BASE_TEXT_H

#include <stdarg.h>

#include "base/vector.h"

typedef VECTOR(char) Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const char *bytes, size_t length);
__attribute__((format(printf, 2, 3))) void text_format(Text *text, const char *format, ...);
__attribute__((format(printf, 2, 0))) void text_format_list(Text *text, const char *format,
                                                            va_list arguments);

// The contents with a closing NUL, valid until the text next changes.
const char *text_string(Text *text);

#endif
