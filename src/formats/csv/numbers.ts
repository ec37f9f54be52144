import type {MapBuilder} from '../core/builder.js';
import {numberOf} from '../core/fields.js';

export const isNumeric = (cell: string | undefined): boolean =>
  /^[+-]?(\d[\d.,' \u00a0\u202f]*|[.,]\d+)(e[+-]?\d+)?$/i.test(cell?.normalize('NFKC') ?? '');

/** Reads a column's numbers, with the decimal mark that its cells give away. Undefined where the column is not of numbers. */
export function numberReader(
  all: readonly string[],
  name: string,
  delimiter: string,
  map: MapBuilder,
): ((cell: string) => unknown) | undefined {
  const cells = all.filter(isNumeric).map((cell) => cell.normalize('NFKC'));
  // A few cells may say "n/a". Leading zeros and very many digits make a code, not a quantity.
  if (cells.length * 2 <= all.length || cells.some((cell) => /^0\d|\d{16}/.test(cell.replace(/[.,]\d+$/, '')))) return undefined;
  const isGrouping = (cell: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
  const sure = cells.find((cell) => /[.,]\d*(e.*)?$/i.test(cell) && !isGrouping(cell) && !/([.,]).*\1/.test(cell));
  const twice = cells.map((cell) => /([.,]).*\1/.exec(cell)?.[1]).find(Boolean);
  const decimal = sure ? /[.,](?=[^.,]*$)/.exec(sure)![0] : twice ? (twice === '.' ? ',' : '.') : delimiter === ';' ? ',' : '.';
  const unsure = !sure && !twice && cells.find((cell) => isGrouping(cell) && (delimiter === ';' || cell.includes(',')));
  if (unsure) {
    map.warn(
      `In the column "${name}", "${decimal}" was taken as the decimal mark, though the numbers could be read either way`,
      unsure,
    );
  }
  const shape =
    decimal === ','
      ? /^[+-]?(\d{1,3}([.' \u00a0\u202f]\d{3})+|\d*)(,\d*)?(e.*)?$/i
      : /^[+-]?(\d{1,3}([,' \u00a0\u202f]\d{3})+|\d*)(\.\d*)?(e.*)?$/i;
  const marks = decimal === ',' ? /[.' \u00a0\u202f]/g : /[,' \u00a0\u202f]/g;
  return (cell) => {
    const digits = cell.normalize('NFKC');
    return numberOf(shape.test(digits) ? digits.replace(marks, '').replace(',', '.') : digits) ?? cell;
  };
}
