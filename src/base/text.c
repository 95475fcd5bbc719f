#include "base/text.h"

#include <stdio.h>

void text_append_bytes(Text *text, const char *bytes, size_t length) {
  VECTOR_RESERVE(text, text->count + length + 1);
  memcpy(text->items + text->count, bytes, length);
  text->count += length;
}

void text_append(Text *text, const char *string) {
  text_append_bytes(text, string, strlen(string));
}

void text_format_list(Text *text, const char *format, va_list arguments) {
  va_list measured;
  va_copy(measured, arguments);
  const int length = vsnprintf(NULL, 0, format, measured);
  va_end(measured);
  if (length <= 0)
    return;
  VECTOR_RESERVE(text, text->count + (size_t)length + 1);
  vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
  text->count += (size_t)length;
}

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_format_list(text, format, arguments);
  va_end(arguments);
}

const char *text_string(Text *text) {
  VECTOR_RESERVE(text, text->count + 1);
  text->items[text->count] = '\0';
  return text->items;
}
