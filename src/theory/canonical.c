#include "theory/canonical.h"

enum { SHORTEST_STRETCH = 6 };

static size_t sorted_length(const Term *const *terms, size_t count) {
  size_t length = 1;
  while (length < count && !term_precedes(terms[length], terms[length - 1]))
    length++;
  return length;
}

static void insert_terms(const Term **terms, size_t sorted, size_t count) {
  for (; sorted < count; sorted++) {
    const Term *const term = terms[sorted];
    size_t at = sorted;
    for (; at > 0 && term_precedes(term, terms[at - 1]); at--)
      terms[at] = terms[at - 1];
    terms[at] = term;
  }
}

// Merges the sorted terms before `middle` with those from there on, from the back.
static void merge_terms(const Term **terms, size_t middle, size_t count, TermVector *spare) {
  size_t waiting = count - middle;
  VECTOR_RESERVE(spare, waiting);
  memcpy((void *)spare->items, (const void *)(terms + middle), waiting * sizeof(const Term *));
  while (waiting)
    terms[--count] = middle && term_precedes(spare->items[waiting - 1], terms[middle - 1])
                         ? terms[--middle]
                         : spare->items[--waiting];
}

// A merge sort that keeps the sorted stretches which flattened arguments bring with them.
// Each stretch on the stack is more than twice as long as the next.
static void sort_terms(const Term **terms, size_t count) {
  const Term *storage[64];
  TermVector spare = VECTOR_IN(storage);
  size_t starts[64];
  size_t depth = 0;
  for (size_t end = 0; end < count;) {
    const size_t start = starts[depth++] = end;
    end += sorted_length(terms + start, count - start);
    if (end < count && end - start < SHORTEST_STRETCH) {
      const size_t length = count - start < SHORTEST_STRETCH ? count - start : SHORTEST_STRETCH;
      insert_terms(terms + start, end - start, length);
      end = start + length;
    }
    for (; depth > 1; depth--) {
      const size_t first = starts[depth - 2];
      const size_t middle = starts[depth - 1];
      if (end < count && middle - first > 2 * (end - middle))
        break;
      merge_terms(terms + first, middle - first, end - first, &spare);
    }
  }
  VECTOR_RELEASE(&spare);
}

static bool has_room(Bank *bank, size_t argument_count) {
  if (argument_count > MOST_ARGUMENTS)
    budget_exhaust(&bank->budget, OUT_OF_MEMORY);
  return argument_count <= MOST_ARGUMENTS;
}

void canonical_arguments(Bank *bank, Symbol symbol, const Term *const *arguments, uint32_t arity,
                         TermVector *flat) {
  const Laws laws = symbol_laws(&bank->signature, symbol);
  flat->count = 0;
  for (uint32_t i = 0; i < arity; i++) {
    const Term *const argument = arguments[i];
    if (laws & ASSOCIATIVE && argument->symbol == symbol &&
        has_room(bank, flat->count + argument->arity)) {
      VECTOR_RESERVE(flat, flat->count + argument->arity);
      memcpy((void *)(flat->items + flat->count), (const void *)argument->arguments,
             argument->arity * sizeof(const Term *));
      flat->count += argument->arity;
    } else {
      VECTOR_PUSH(flat, argument);
    }
  }
  if (laws & COMMUTATIVE)
    sort_terms(flat->items, flat->count);
}

const Term *canonical_make(Bank *bank, Symbol symbol, const Term *const *arguments,
                           uint32_t arity) {
  if (symbol_laws(&bank->signature, symbol) == FREE)
    return term_make(bank, symbol, arguments, arity);
  if (arity == 1)
    return arguments[0];
  const Term *storage[32];
  TermVector flat = VECTOR_IN(storage);
  canonical_arguments(bank, symbol, arguments, arity, &flat);
  const Term *const term = term_make(bank, symbol, flat.items, (uint32_t)flat.count);
  VECTOR_RELEASE(&flat);
  return term;
}

static const Term *known_form(const Bank *bank, const Term *term) {
  if (!(term->symbols & HAS_LAWS))
    return term;
  return term->id < bank->canonical_forms.count ? bank->canonical_forms.items[term->id] : NULL;
}

// Appends the arguments of `term`. Those of a nest of one associative symbol are gathered at once,
// because flattening each level of it in turn would be quadratic.
static void gather_arguments(Bank *bank, const Term *term, TermVector *arguments) {
  const bool associative = term_laws(bank, term) & ASSOCIATIVE;
  Walk walk;
  walk_start(&walk, term);
  walk_next(&walk);
  while (walk.term && has_room(bank, arguments->count) && budget_spend(&bank->budget, 1))
    if (associative && walk.term->symbol == term->symbol) {
      walk_next(&walk);
    } else {
      VECTOR_PUSH(arguments, walk.term);
      walk_skip(&walk);
    }
  walk_release(&walk);
}

const Term *canonical_form(Bank *bank, const Term *term) {
  if (known_form(bank, term))
    return known_form(bank, term);
  const Term *waiting_storage[32];
  const Term *argument_storage[32];
  TermVector waiting = VECTOR_IN(waiting_storage);
  TermVector arguments = VECTOR_IN(argument_storage);
  VECTOR_PUSH(&waiting, term);
  while (waiting.count && budget_left(&bank->budget)) {
    const Term *const top = VECTOR_LAST(&waiting);
    if (known_form(bank, top)) {
      waiting.count--;
      continue;
    }
    const size_t height = waiting.count;
    arguments.count = 0;
    gather_arguments(bank, top, &arguments);
    VECTOR_EACH (i, &arguments) {
      const Term *const form = known_form(bank, arguments.items[i]);
      if (form)
        arguments.items[i] = form;
      else
        VECTOR_PUSH(&waiting, arguments.items[i]);
    }
    if (waiting.count > height || !budget_left(&bank->budget))
      continue;
    const Term *const form =
        canonical_make(bank, top->symbol, arguments.items, (uint32_t)arguments.count);
    VECTOR_EXTEND(&bank->canonical_forms, (size_t)top->id + 1);
    bank->canonical_forms.items[top->id] = form;
  }
  VECTOR_RELEASE(&waiting);
  VECTOR_RELEASE(&arguments);
  return known_form(bank, term) ? known_form(bank, term) : term;
}

Pair canonical_pair(Bank *bank, Pair pair) {
  const Term *const left = canonical_form(bank, pair.left);
  return (Pair){left, canonical_form(bank, pair.right)};
}

static const Term *keep_free_term(Bank *bank, const Term *term, void *context) {
  (void)bank, (void)context;
  return term->symbols & HAS_LAWS ? NULL : term;
}

static const Term *make_binary(Bank *bank, Symbol symbol, const Term *const *arguments,
                               uint32_t arity) {
  if (symbol_laws(&bank->signature, symbol) == FREE)
    return term_make(bank, symbol, arguments, arity);
  const Term *nest = arguments[arity - 1];
  for (uint32_t i = arity - 1; i-- > 0;)
    nest = term_binary(bank, symbol, arguments[i], nest);
  return nest;
}

const Term *binary_form(Bank *bank, const Term *term) {
  return term_rebuild(bank, term, keep_free_term, NULL, make_binary);
}

Pair binary_pair(Bank *bank, Pair pair) {
  const Term *const left = binary_form(bank, pair.left);
  return (Pair){left, binary_form(bank, pair.right)};
}
