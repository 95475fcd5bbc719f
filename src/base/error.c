#include "base/error.h"

bool fail(Error *error, ErrorKind kind, const char *format, ...) {
  if (error->kind != NO_ERROR)
    return false;
  error->kind = kind;
  va_list arguments;
  va_start(arguments, format);
  text_format_list(&error->message, format, arguments);
  va_end(arguments);
  return false;
}

void error_release(Error *error) {
  VECTOR_RELEASE(&error->message);
  *error = (Error){0};
}
