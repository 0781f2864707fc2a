/* Boost.Math and libstdc++ have templates only, so this gives each function a name in a shared
 * library. Nothing is worked round: the verdict is on the library. See docs/libraries.md.
 *
 *     c++ -std=c++17 -O2 -shared -fPIC examples/libraries.cpp -o libraries.so
 *     miopspec check --family jacobi --function 'libraries.so:boost_jacobi(n, alpha, beta, x)'
 */
#include <boost/math/special_functions/chebyshev.hpp>
#include <boost/math/special_functions/gegenbauer.hpp>
#include <boost/math/special_functions/jacobi.hpp>
#include <boost/math/special_functions/laguerre.hpp>
#include <boost/math/special_functions/legendre.hpp>
#include <cmath>

extern "C" {

double boost_jacobi(int n, double alpha, double beta, double x) {
    return boost::math::jacobi(n, alpha, beta, x);
}

double boost_jacobi_derivative(int n, double alpha, double beta, double x, int order) {
    return boost::math::jacobi_derivative(n, alpha, beta, x, order);
}

double boost_gegenbauer_derivative(int n, double lambda, double x, int order) {
    return boost::math::gegenbauer_derivative(n, lambda, x, order);
}

double boost_legendre_prime(int n, double x) { return boost::math::legendre_p_prime(n, x); }

double boost_chebyshev_t_prime(int n, double x) { return boost::math::chebyshev_t_prime(n, x); }

double boost_laguerre(int n, int alpha, double x) { return boost::math::laguerre(n, alpha, x); }

double std_laguerre(int n, int alpha, double x) { return std::assoc_laguerre(n, alpha, x); }
}
