declare module 'handlebars/runtime.js' {
  const runtime: { template(precompiled: object): (view: object) => string };
  export default runtime;
}

declare module 'handlebars/dist/cjs/handlebars.js' {
  import Handlebars from 'handlebars';
  export default Handlebars;
}
