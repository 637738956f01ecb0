/** A finite number in decimal digits, with no zero at the start of `whole` or at the end of `fraction`. */
export interface Digits {
  readonly isNegative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** Writes out the exponent, which must therefore be within the range of a double. */
export function digitsOf(numeral: string): Digits {
  const [, sign, before = '', after = '', exponent = '0'] = /^([+-]?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(numeral) ?? [];
  const point = before.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (before + after).padEnd(point, '0');
  const whole = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '');
  const fraction = digits.slice(Math.max(point, 0)).replace(/0+$/, '');
  return { isNegative: sign === '-' && whole + fraction !== '', whole, fraction };
}

/** The shortest way to write the number without an exponent. */
export function plainNumeral(numeral: string): string {
  const { isNegative, whole, fraction } = digitsOf(numeral);
  return `${isNegative ? '-' : ''}${whole || '0'}${fraction && `.${fraction}`}`;
}

/** The exact sum. */
export function sumOf(a: string, b: string): string {
  const terms = [a, b].map(digitsOf);
  const places = Math.max(...terms.map(({ fraction }) => fraction.length));
  const sum = terms
    .map(({ isNegative, whole, fraction }) =>
      BigInt(`${isNegative ? '-' : ''}0${whole}${fraction.padEnd(places, '0')}`),
    )
    .reduce((first, second) => first + second);
  return plainNumeral(`${sum}e-${places}`);
}
