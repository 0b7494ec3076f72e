// The kinds of file that the editor stores in `assets/`.
export const IMAGE_FILE = /\.(png|jpe?g|gif|webp|avif|bmp|svg)$/i;
export const SOUND_FILE = /\.(wav|mp3|ogg|oga|opus|m4a|aac|flac)$/i;
