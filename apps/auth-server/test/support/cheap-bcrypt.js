// Loaded into an issuer with --import. A first login would replace a test's cheap hash with one at the real cost.
import bcrypt from 'bcryptjs';

const { hashSync } = bcrypt;

bcrypt.hashSync = (password) => hashSync(password, 4);
