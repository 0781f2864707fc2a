/* Multi-indexed Racah polynomials in doubles, speaking protocol 1.
 *
 *     cc -std=c99 -O2 examples/racah.c -o racah -lm
 *     miopspec check --cmd ./racah
 */
#include "tiny_json.h"

typedef struct {
    double a, b, c, d;
} Racah;

static double rising(double a, int n) {
    double product = 1;
    for (int k = 0; k < n; k++) product *= a + k;
    return product;
}

/* Gaussian elimination with partial pivoting. It overwrites the matrix. */
static double determinant(int size, int stride, double matrix[][stride]) {
    double product = 1;
    for (int k = 0; k < size; k++) {
        int pivot = k;
        for (int i = k + 1; i < size; i++)
            if (fabs(matrix[i][k]) > fabs(matrix[pivot][k])) pivot = i;
        if (matrix[pivot][k] == 0) return 0;
        for (int j = k; j < size; j++) {
            double entry = matrix[k][j];
            matrix[k][j] = matrix[pivot][j];
            matrix[pivot][j] = entry;
        }
        product *= pivot == k ? matrix[k][k] : -matrix[k][k];
        for (int i = k + 1; i < size; i++) {
            double factor = matrix[i][k] / matrix[k][k];
            for (int j = k + 1; j < size; j++) matrix[i][j] -= factor * matrix[k][j];
        }
    }
    return product;
}

static double B(Racah p, double x) { /* (2.26) */
    return -(x + p.a) * (x + p.b) * (x + p.c) * (x + p.d) / ((2 * x + p.d) * (2 * x + 1 + p.d));
}

static double d_tilde(Racah p) { return p.a + p.b + p.c - p.d - 1; } /* (2.29) */

static double energy(Racah p, int n) { return n * (n + d_tilde(p)); } /* (2.28) */

static double classical(Racah p, int n, double x) { /* (2.30) */
    double term = 1, sum = 1;
    for (int k = 0; k < n; k++) {
        term *= (k - n) * (k + n + d_tilde(p)) * (k - x) * (k + x + p.d);
        term /= (k + p.a) * (k + p.b) * (k + p.c) * (k + 1);
        sum += term;
    }
    return sum;
}

static Racah twist(Racah p) { return (Racah){p.d - p.a + 1, p.d - p.b + 1, p.c, p.d}; } /* (2.35) */

static double xi(Racah p, int v, double x) { return classical(twist(p), v, x); } /* (2.39) */

static double virtual_energy(Racah p, int v) { /* (2.40) */
    return -(p.c + v) * (p.a + p.b - p.d - v - 1);
}

static double r(Racah p, int j, double x, int M) { /* (2.47) */
    return rising(x + p.a, j - 1) * rising(x + p.d - p.a + j, M + 1 - j) *
           rising(x + p.b, j - 1) * rising(x + p.d - p.b + j, M + 1 - j) /
           (rising(p.d - p.a + 1, M) * rising(p.d - p.b + 1, M));
}

static double phi_M(Racah p, int M, double x) { /* (2.48), with φ from (2.29) */
    double product = 1;
    for (int j = 1; j <= M; j++)
        for (int k = j + 1; k <= M; k++) {
            double d = p.d + (k - j - 1);
            product *= (2 * (x + j - 1) + d + 1) / (d + 1);
        }
    return product;
}

static double C_D(Racah p, int M, const int D[]) { /* (2.66), where α = 1 */
    double product = 1 / phi_M(p, M, 0);
    for (int j = 0; j < M; j++)
        for (int k = j + 1; k < M; k++)
            product *= (virtual_energy(p, D[j]) - virtual_energy(p, D[k])) / B(twist(p), j);
    return product;
}

static double C_Dn(Racah p, int M, const int D[], int n) { /* (2.67) */
    double product = C_D(p, M, D) * phi_M(p, M, 0) / phi_M(p, M + 1, 0);
    for (int j = 0; j < M; j++)
        product *= -(energy(p, n) - virtual_energy(p, D[j])) / B(twist(p), j);
    return product;
}

static double denominator(Racah p, int M, const int D[], double x) { /* (2.63) */
    double matrix[M + 1][M + 1]; /* One spare row and column: C has no empty arrays. */
    for (int j = 0; j < M; j++)
        for (int k = 0; k < M; k++) matrix[j][k] = xi(p, D[k], x + j);
    return determinant(M, M + 1, matrix) / C_D(p, M, D) / phi_M(p, M, x);
}

static double multi_indexed(Racah p, int M, const int D[], int n, double x) { /* (2.68) */
    double matrix[M + 1][M + 1];
    for (int j = 0; j <= M; j++) {
        for (int k = 0; k < M; k++) matrix[j][k] = xi(p, D[k], x + j);
        matrix[j][M] = r(p, j + 1, x, M) * classical(p, n, x + j);
    }
    return determinant(M + 1, M + 1, matrix) / C_Dn(p, M, D, n) / phi_M(p, M + 1, x);
}

/* Each op reads only its own fields, so it does not matter that the others are missing. */
static double evaluate(Json request) {
    Json op = json_field(request, "op"), params = json_field(request, "params");
    Racah p = {json_number(json_field(params, "a")), json_number(json_field(params, "b")),
               json_number(json_field(params, "c")), json_number(json_field(params, "d"))};
    double x = json_number(json_field(json_field(request, "point"), "x"));
    int n = json_count(json_field(request, "n"));
    int v = json_count(json_field(json_field(request, "index"), "degree"));
    Json indices = json_field(request, "indices");
    int M = json_length(indices), D[M + 1];
    for (int j = 0; j < M; j++) D[j] = json_count(json_field(json_item(indices, j), "degree"));

    if (json_equals(op, "classical")) return classical(p, n, x);
    if (json_equals(op, "virtual")) return xi(p, v, x);
    if (json_equals(op, "denominator")) return denominator(p, M, D, x);
    if (json_equals(op, "multi_indexed")) return multi_indexed(p, M, D, n, x);
    if (json_equals(op, "energy")) return energy(p, n);
    if (json_equals(op, "virtual_energy")) return virtual_energy(p, v);
    return NAN;
}

int main(void) {
    for (char *request; (request = json_read_line(stdin)); free(request)) {
        if (json_equals(json_field(request, "op"), "hello")) {
            puts("{\"protocol\":1,\"name\":\"Racah example\",\"arithmetic\":\"float\",\"bits\":53,"
                 "\"families\":[\"racah\"],\"ops\":[\"classical\",\"virtual\",\"denominator\","
                 "\"multi_indexed\",\"energy\",\"virtual_energy\"]}");
        } else {
            Json id = json_field(request, "id");
            double value = evaluate(request);
            printf("{\"id\":%.*s,", id ? (int)json_span(id) : 4, id ? id : "null");
            if (isfinite(value)) printf("\"value\":\"%.17g\"}\n", value);
            else puts("\"error\":\"no finite value for this request\"}");
        }
        fflush(stdout); /* The suite waits for each reply before it sends the next request. */
    }
    return 0;
}
