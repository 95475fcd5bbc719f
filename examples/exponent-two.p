% A monoid in which every square is the identity is commutative.
fof(associativity, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))).
fof(identity, axiom, ![X]: m(e,X) = X).
fof(squares, axiom, ![X]: m(X,X) = e).
fof(commutativity, conjecture, ![X,Y]: m(X,Y) = m(Y,X)).
