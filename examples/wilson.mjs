// Multi-indexed Wilson polynomials with real parameters, in exact arithmetic, speaking protocol 1.
//
//     miopspec check --cmd 'node examples/wilson.mjs'

import { createInterface } from "node:readline";

// A number is (re + i·im) / den, in BigInts: the shifts are imaginary even when the input is real.
function gcd(a, b) {
  while (b) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
function number(re, im = 0n, den = 1n) {
  if (den === 0n) throw new RangeError("division by zero");
  const common = gcd(gcd(den, re), im);
  return { re: re / common, im: im / common, den: den / common };
}
const I = number(0n, 1n);
const integer = (k) => number(BigInt(k));
const half = (k) => number(BigInt(k), 0n, 2n);
const plus = (a, b) =>
  number(a.re * b.den + b.re * a.den, a.im * b.den + b.im * a.den, a.den * b.den);
const times = (a, b) => number(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.den * b.den);
const sum = (...terms) => terms.reduce(plus, integer(0));
const product = (...factors) => factors.reduce(times, integer(1));
const negative = (a) => ({ re: -a.re, im: -a.im, den: a.den });
const minus = (a, b) => plus(a, negative(b));
const over = (a, b) => times(a, number(b.re * b.den, -b.im * b.den, b.re ** 2n + b.im ** 2n));

const range = (length) => Array.from({ length }, (_, k) => k);
const productOver = (length, factor) => product(...range(length).map(factor));
const power = (a, n) => productOver(n, () => a);
const rising = (a, n) => productOver(n, (k) => plus(a, integer(k)));

function determinant(rows) {
  if (rows.length === 0) return integer(1);
  const i = rows.findIndex(([first]) => first.re || first.im);
  if (i < 0) return integer(0);
  const [pivot, ...pivotRow] = rows[i];
  const minor = rows
    .filter((_, j) => j !== i)
    .map(([first, ...row]) => {
      const factor = over(first, pivot);
      return row.map((entry, k) => minus(entry, times(factor, pivotRow[k])));
    });
  return times(i % 2 ? negative(pivot) : pivot, determinant(minor));
}

// Below, a = [a1, a2, a3, a4]. For Wilson γ = κ = α = 1, so none of them appears.
const other = { I: "II", II: "I" };
const pair = (a, type) => (type === "I" ? a.slice(0, 2) : a.slice(2));

// (3.9)
const energy = (a, n) => times(integer(n), sum(...a, integer(n - 1)));

// (3.11), nested from the last term. The prefactor has cancelled the lower parameters, which
// a twist can turn into negative integers.
function classical(a, n, x) {
  const [a1, ...others] = a;
  const ix = times(I, x);
  const upper = [integer(-n), sum(...a, integer(n - 1)), plus(a1, ix), minus(a1, ix)];
  let prefactor = integer(1);
  let value = integer(1);
  for (let k = n - 1; k >= 0; k--) {
    prefactor = product(prefactor, ...others.map((b) => sum(a1, b, integer(k))));
    const ratio = over(product(...upper.map((b) => plus(b, integer(k)))), integer(k + 1));
    value = plus(prefactor, times(ratio, value));
  }
  return value;
}

// (3.16) and (3.18)
function virtual(a, { degree, type }, x) {
  const twisted = a.map((b, k) => ((k < 2 ? "I" : "II") === type ? minus(integer(1), b) : b));
  return classical(twisted, degree, x);
}

// (3.19)
const virtualEnergy = (a, { degree: v, type }) =>
  negative(times(sum(...pair(a, type), integer(-v - 1)), sum(...pair(a, other[type]), integer(v))));

// (3.23) and (3.24)
function r(a, type, j, x, M) {
  const ix = times(I, x);
  const shifted = pair(a, type).map((b) => minus(b, half(M - 1)));
  return product(
    ...shifted.map((b) => times(rising(plus(b, ix), j - 1), rising(minus(b, ix), M - j))),
  );
}

// (3.25), where φ(x − ik/2) φ(x + ik/2) = (2x)² + k²
function phiM(x, M) {
  const phi = plus(x, x);
  const factor = (k) => (k === 0 ? phi : plus(times(phi, phi), integer(k * k)));
  return productOver(M, (k) => power(factor(k), Math.floor((M - k) / 2)));
}

// (3.27) at λ + uδ
const U = (a, type, x, u) =>
  product(...pair(a, type).map((b) => plus(power(plus(b, half(u)), 2), times(x, x))));

// Ξ_D of (3.47), or, given n, P_{D,n} of (3.48): the same formula with one more row and column.
function casoratian(a, indices, x, n) {
  const extra = n === undefined ? 0 : 1;
  const size = indices.length + extra;
  const rows = range(size).map((row) => {
    const j = row + 1;
    const xj = plus(x, times(I, half(size + 1 - 2 * j)));
    const rj = { I: r(a, "I", j, x, size), II: r(a, "II", j, x, size) };
    const X = indices.map((index) => times(rj[other[index.type]], virtual(a, index, xj))); // (3.49)
    return extra ? [...X, product(rj.II, rj.I, classical(a, n, xj))] : X;
  });
  const surplus = (type) => {
    const count = indices.filter((index) => index.type === type).length;
    const factor = (l) => power(U(a, other[type], x, 1 - size + 2 * l), count + extra - 1 - l);
    return productOver(count, factor);
  };
  const W = times(power(I, (size * (size - 1)) / 2), determinant(rows));
  return over(W, product(phiM(x, size), surplus("I"), surplus("II")));
}

// "587/840", "-5" or "-1.25e-7"
function parse(text) {
  const match = /^([-+]?\d+)(?:\.(\d*))?(?:e([-+]?\d+))?(?:\/(\d+))?$/i.exec(text);
  if (!match) throw new SyntaxError(`not a real number: ${text}`);
  const [, whole, decimals = "", exponent = "0", den = "1"] = match;
  const shift = Number(exponent) - decimals.length;
  const scale = integer(10n ** BigInt(Math.abs(shift)));
  return (shift < 0 ? over : times)(number(BigInt(whole + decimals), 0n, BigInt(den)), scale);
}

const ops = {
  classical: (a, { n, point }) => classical(a, n, parse(point.x)),
  virtual: (a, { index, point }) => virtual(a, index, parse(point.x)),
  denominator: (a, { indices, point }) => casoratian(a, indices, parse(point.x)),
  multi_indexed: (a, { indices, n, point }) => casoratian(a, indices, parse(point.x), n),
  energy: (a, { n }) => energy(a, n),
  virtual_energy: (a, { index }) => virtualEnergy(a, index),
};
const hello = {
  protocol: 1,
  name: "Wilson example",
  arithmetic: "exact",
  families: ["wilson"],
  ops: Object.keys(ops),
};

function answer(request) {
  if (request.op === "hello") return hello;
  try {
    const a = ["a1", "a2", "a3", "a4"].map((name) => parse(request.params[name]));
    const { re, im, den } = ops[request.op](a, request);
    // An imaginary part would be a bug, so let the suite see it.
    return { id: request.id, value: im ? [`${re}/${den}`, `${im}/${den}`] : `${re}/${den}` };
  } catch (error) {
    return { id: request.id, error: error.message };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
