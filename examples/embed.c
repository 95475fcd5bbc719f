// Scarp as the decision procedure of a C program, through libguile.
//
//   cc examples/embed.c $(pkg-config --cflags --libs guile-3.0) -o embed
//   build/pre-inst-env ./embed
#include <libguile.h>
#include <stdbool.h>
#include <stdio.h>

static SCM scarp(const char *name) {
  return scm_c_public_ref("scarp", name);
}

static bool is_valid(SCM result, const char *left, const char *right) {
  return scm_is_true(
      scm_call_3(scarp("valid?"), result, scm_c_read_string(left), scm_c_read_string(right)));
}

int main(void) {
  scm_init_guile();
  const char *const groups = "(VAR x y z) (RULES *(*(x,y),z) == *(x,*(y,z))"
                             "                   *(e,x) == x"
                             "                   *(i(x),x) == e)";
  SCM problem = scm_call_1(scarp("string->problem"), scm_from_utf8_string(groups));
  SCM result = scm_call_1(scarp("complete"), problem);

  const char *const questions[][2] = {{"(i (* x y))", "(* (i y) (i x))"}, {"(* x y)", "(* y x)"}};
  for (size_t i = 0; i < sizeof questions / sizeof *questions; i++)
    printf("%s = %s %s\n", questions[i][0], questions[i][1],
           is_valid(result, questions[i][0], questions[i][1]) ? "holds" : "does not hold");
  return 0;
}
