// Where a long computation makes its terms. It starts in the caller's bank. Whenever most of what
// it has made is dead, the live terms move to a new bank, so that its memory stays proportional to
// them and the caller's bank gets only the result.
#ifndef SCARP_REWRITE_WORKSPACE_H
#define SCARP_REWRITE_WORKSPACE_H

#include "term/traversal.h"

typedef struct {
  Bank *home;
  Bank *bank;        // the one in use, which has the budget
  Constructor *make; // that keeps the terms in their form
  size_t bytes_of_next_collection;
  Table imports;
} Workspace;

void workspace_open(Workspace *workspace, Bank *home, Constructor *make);
// Returns to the home bank with the budget and a copy of `result`, or null if the budget ran out.
const Term *workspace_close(Workspace *workspace, const Term *result);

static inline bool workspace_is_full(const Workspace *workspace) {
  return workspace->bank->arena.total >= workspace->bytes_of_next_collection;
}

// Moves to a new bank if that pays, and tells whether it did. The live terms are the items of the
// vector, where null is allowed; they are updated, and all other terms of the old bank are gone.
bool workspace_collect(Workspace *workspace, TermVector *roots);

// A term of the home bank in the one in use.
const Term *workspace_import(Workspace *workspace, const Term *term);

#endif
