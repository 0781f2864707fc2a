"""§3: discrete quantum mechanics with pure imaginary shifts.

Three habits of this folder differ from the paper's. They keep every formula rational.

A point is *carried* as ix for Wilson, and as z = e^{ix} for Askey-Wilson. So a variable named `x`
holds one of those, and only a system's methods may look inside it.

`system.step(x, k)` is the point x + ikγ/2, and `system.mirror(x)` is −x.

`size` is that of the matrix: M for Ξ_D, and M+1 for P_{D,n}. The paper prints each determinant
twice, once for each. Where the two differ only in that, one function has both numbers.

    the paper                    the code
    f(x ± iγ/2), e^{∓γp/2} f     f(system.step(x, ±1))
    x_j of a matrix              system.step(x, size + 1 - 2 * j)
    V*(x)                        system.V(system.mirror(x))
    G(λ + kδ)                    system.shifted(k).G
    G(λ + kδ̃), G(t(λ))           system.tilde_shifted(k, t).G, system.twisted(t).G
    G′(λ + kδ̃), for one type     primed.G(…, k)
    κ^{k/2}, α^{k/2}             system.root_kappa**k, system.root_alpha(t)**k
    f_n, b_n                     system.forward_factor(n), system.backward_factor(n)
    [M/2]                        M // 2

    §3.1–§3.3   system, wilson, askey_wilson; wavefunctions has the states with square roots
    §3.4        casoratian is the definition; nu_casoratians rewrites it
    §3.5.1      determinant_identity, operators
    §3.5.2–3    case_a, case_b
    §3.5.4      single_type, single_a, single_b
"""
