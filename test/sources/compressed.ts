// Node cannot write these formats. Both hold one GNU tar, made by Python's tarfile, with these files below demo-1.0/.
export const compressedFiles = { 'PKG-INFO': 'Name: demo\n', [`${'long'.repeat(30)}.py`]: 'x = 1\n' };

export const tarBz2 = Buffer.from(
  'QlpoOTFBWSZTWd+bYBgAALN/gM+QBABAA/+SQa3IAGav3mAUCDAAuaGAGmjQaYgAAAZAEUNqDQAAAAGgAAikpMaRvU0hp6CNoExDI9TGltfGmuPAmx1nIFihUT2MnlIgaqsvo4SgRIR55rmJ/mR8dZab7r7V+Ly1E2ZCsmBXRZ9TFojKkpYchUMVQxiUh9swSgJLGATIOzL5jOZoxZZ/aNLHgC3pxeX3R0sCtEecUgphhYsyBvFH/wB0MEKDvvtra9mm2pEO4u5IpwoSG/NsAwA=',
  'base64',
);

export const tarXz = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Cf/ALVdADIZSf7XHHVnnZe1I4ZBrocJ2haxqOFlXvgyygEpBVt8/RoIFUZVcIl1V908mwHDHxzLMjEsVlhSxfMVbu23eAkuKXsO4z4e1CBUwxsVmhN+SWZYZGv17cTYn+5YijI7vPh61ktviNDiOXyvceUmO3giqKjA4jnmKY3h2tVz+2Q2WIU0FqsBc7aylZuOqqYdcon72/50zHHWPVi35FgAgjUh0e0nWK52TvhAVX18RoAriUpCVAAAAAAAY8u8SzbwSSwAAdEBgFAAAGyqsqaxxGf7AgAAAAAEWVo=',
  'base64',
);
