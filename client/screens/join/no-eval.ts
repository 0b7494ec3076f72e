import { config } from "zod";

// The page's security policy forbids eval, and zod would try it as its first schema is made. So import this first.
config({ jitless: true });
