// The bundler gives a .pl file as its text.
declare module "*.pl" {
  const text: string;
  export default text;
}
