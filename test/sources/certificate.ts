import { generateKeyPairSync, sign } from 'node:crypto';

/** A fresh self-signed certificate for 127.0.0.1. Node can sign but not write one, so this spells out the DER. */
export function selfSigned() {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
  const hex = (tag: number, digits: string) => der(tag, Buffer.from(digits, 'hex'));
  const ecdsaWithSha256 = sequence(hex(6, '2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(hex(6, '550403'), der(0x0c, Buffer.from('test')))));
  const validity = sequence(
    der(0x17, Buffer.from('000101000000Z')),
    der(0x18, Buffer.from('99991231235959Z')),
  );
  const loopbackName = sequence(hex(6, '551d11'), der(4, sequence(hex(0x87, '7f000001'))));
  const body = sequence(
    der(0xa0, hex(2, '02')),
    hex(2, '01'),
    ecdsaWithSha256,
    name,
    validity,
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(loopbackName)),
  );
  const signed = sequence(body, ecdsaWithSha256, der(3, Buffer.of(0), sign('sha256', body, privateKey)));
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: `-----BEGIN CERTIFICATE-----\n${signed.toString('base64').replace(/.{64}(?!$)/g, '$&\n')}\n-----END CERTIFICATE-----\n`,
  };
}

function der(tag: number, ...parts: Buffer[]) {
  const content = Buffer.concat(parts);
  const { length } = content;
  const long = length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
  return Buffer.concat([Buffer.from([tag, ...(length < 128 ? [length] : long)]), content]);
}
