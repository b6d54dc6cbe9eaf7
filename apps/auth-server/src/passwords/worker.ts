import bcrypt from 'bcryptjs';

const COST = 10;

export function hash(password: string): string {
  return bcrypt.hashSync(password, COST);
}

export function compare({ password, hash }: { password: string; hash: string }): boolean {
  return bcrypt.compareSync(password, hash);
}
