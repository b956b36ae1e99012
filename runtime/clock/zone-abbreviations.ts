/** The abbreviations that mean a fixed offset in text that is scanned, under their hours east of Greenwich. */
const ABBREVIATIONS = `
  -12 idlw y, -11 nt x, -10 ahst cat hst w, -9 hdt yst v, -8 pst ydt u, -7 mst pdt t, -6 cst mdt s, -5 cdt est r,
  -4 ast edt q, -3.5 nft nst, -3 adt p, -2.5 ndt, -2 at o, -1 wat n, 0 gmt uct ut utc wet z,
  1 bst cet fwt met mewt swt a, 2 cest eet fst mest sst b, 3 bt eest c, 3.5 it, 4 zp4 d, 5 zp5 e, 5.5 ist, 6 zp6 f,
  7 wast g, 7.5 jt, 8 cct wadt h, 9 jst kst i, 9.5 cast, 10 east gst jdt kdt k, 10.5 cadt, 11 eadt l,
  12 idle nzst nzt m, 13 nzdt`;

let offsets: Map<string, number> | undefined;

/** Seconds east of Greenwich, for an abbreviation in lower case. */
export function offsetOfAbbreviation(abbreviation: string): number | undefined {
  offsets ??= new Map(
    ABBREVIATIONS.split(',').flatMap((row) => {
      const [hours, ...names] = row.trim().split(' ');
      return names.map((name) => [name, Number(hours) * 3600] as const);
    }),
  );
  return offsets.get(abbreviation);
}
