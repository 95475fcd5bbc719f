// A discrimination tree: which of many stored terms may match or unify with a query?
//
// It treats all variables alike and looks only at the first symbols of a term, so it may give
// candidates that fail, but it leaves out none that succeeds.
#ifndef SCARP_TERM_INDEX_H
#define SCARP_TERM_INDEX_H

#include "term/term.h"

typedef enum { GENERALIZATIONS = 1, INSTANCES = 2, UNIFIABLE = 3 } Retrieval;

typedef VECTOR(void *) EntryVector;
typedef struct IndexNode IndexNode;

// With only `bank` set, an index is empty.
typedef struct {
  Bank *bank;
  bool modulo_laws; // ignore what is below a symbol with laws
  // The terms are canonical, so the roots of such a symbol's arguments count after all. Two terms
  // with one AC root are then taken to unify only if some of their arguments do.
  bool by_summands;
  VECTOR(IndexNode) nodes;
  Table children; // by parent and symbol
} Index;

void index_insert(Index *index, const Term *term, void *entry);
// Removes one insertion of the entry under this term, which must be there.
void index_remove(Index *index, const Term *term, const void *entry);
// Appends the entries of the candidates.
void index_retrieve(const Index *index, const Term *query, Retrieval retrieval, EntryVector *found);
void index_release(Index *index);

#endif
