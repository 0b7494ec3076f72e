declare module "color-name" {
  const channels: Record<string, [red: number, green: number, blue: number]>;
  export default channels;
}
