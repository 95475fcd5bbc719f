// Why a request was refused. Each kind becomes an exception type in Scheme.
#ifndef SCARP_BASE_ERROR_H
#define SCARP_BASE_ERROR_H

#include "base/text.h"

typedef enum {
  NO_ERROR,
  INPUT_ERROR,     // a malformed term, theory, order or file
  INFERENCE_ERROR, // a side condition does not hold
  STALE_ERROR,     // the equation or rule has left its run
} ErrorKind;

// A zeroed error is no error; release it with `error_release`.
typedef struct {
  ErrorKind kind;
  Text message;
  size_t line, column; // from 1, in characters; zero when the error has no place in a text
} Error;

// Records the error unless there is one already. Always false, for `return fail(...)`.
__attribute__((format(printf, 3, 4))) bool fail(Error *error, ErrorKind kind, const char *format,
                                                ...);
void error_release(Error *error);

#endif
