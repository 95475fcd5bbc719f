// Primitives of (scarp syntax wst).
#include "guile/convert.h"
#include "syntax/reader.h"
#include "syntax/wst.h"

// A copy with a closing NUL. Unlike a C string, it may hold others, which the scanner refuses.
static Text import_text(SCM string) {
  size_t length = 0;
  char *const bytes = scm_to_utf8_stringn(string, &length);
  Text text = {.items = bytes, .count = length, .capacity = length};
  text_string(&text);
  return text;
}

static SCM export_warning(Error *warning) {
  if (warning->kind == NO_ERROR)
    return SCM_BOOL_F;
  return scm_list_3(scm_from_size_t(warning->line), scm_from_size_t(warning->column),
                    export_text(&warning->message));
}

// Gives (language pairs relation warning), where a warning is #f or (line column message).
static SCM read_wst(SCM budget, SCM string) {
  Text text = import_text(string);
  Call call;
  call_begin(&call, budget, scm_list_3(SCM_EOL, SCM_EOL, SCM_EOL));
  Document document = {0};
  SCM result = SCM_BOOL_F;
  if (wst_read(call.bank, text.items, text.count, &document, &call.error)) {
    VECTOR_EACH (i, &document.axioms)
      theory_add_axiom(call.theory, document.axioms.items[i], &call.error);
    result = scm_list_4(export_language(&call), export_pairs(&call, &document.rules),
                        document.relation ? scm_from_utf8_symbol(document.relation) : SCM_BOOL_F,
                        export_warning(&document.warning));
  }
  document_release(&document);
  VECTOR_RELEASE(&text);
  return call_end(&call, result);
}

static SCM wst_text(SCM budget, SCM language, SCM pairs, SCM relation) {
  static const char *const relations[] = {"R", "R,AC", "R/AC", NULL};
  Document document = {
      .relation = scm_is_true(relation) ? relations[import_choice(relation, relations)] : NULL};
  Call call;
  call_begin(&call, budget, language);
  for (size_t i = call.theory->law_count; i < call.theory->axioms.count; i++)
    VECTOR_PUSH(&document.axioms, call.theory->axioms.items[i]);
  Text text = {0};
  if (import_pairs(&call, pairs, &document.rules))
    wst_print(call.bank, &document, &text);
  SCM result = call_ok(&call) ? export_text(&text) : SCM_BOOL_F;
  document_release(&document);
  VECTOR_RELEASE(&text);
  return call_end(&call, result);
}

// Gives the tree of a term, or with `two` the sides of an equation.
static SCM read_trees(SCM budget, SCM language, SCM string, SCM two) {
  Text text = import_text(string);
  Call call;
  call_begin(&call, budget, language);
  Scanner scanner = scanner_start(text.items, text.count, &call.error);
  Pair pair = {0};
  const bool read = scm_is_true(two) ? read_pair(&scanner, call.bank, &pair)
                                     : (pair.left = read_term(&scanner, call.bank)) != NULL;
  SCM result = SCM_BOOL_F;
  if (read && read_end(&scanner))
    result = pair.right ? export_pair(&call, pair) : export_term(&call, pair.left);
  VECTOR_RELEASE(&text);
  return call_end(&call, result);
}

static SCM is_wst_name(SCM budget, SCM string) {
  (void)budget;
  Text text = import_text(string);
  const bool valid = is_name(text.items, text.count);
  VECTOR_RELEASE(&text);
  return scm_from_bool(valid);
}

DEFINE_TOPIC(syntax, PRIMITIVE("%read-wst", 2, read_wst), PRIMITIVE("%wst-text", 4, wst_text),
             PRIMITIVE("%read-trees", 4, read_trees), PRIMITIVE("%wst-name?", 2, is_wst_name))
