import { SPRING_HASH_IDS } from '@gatehouse/config';
import { type Command, Option } from 'commander';

const BARE = ['plain', 'md5', ...SPRING_HASH_IDS];

export function addImportCommand(program: Command): void {
  const from = new Option('--from <url>', 'a mysql://, mariadb:// or postgresql:// URL, which is only read');
  const barePasswords = new Option(
    '--bare-passwords <format>',
    'what a password is that is not bcrypt and has no {id}',
  );
  const bareSecrets = new Option('--bare-secrets <format>', "the same for clients' secrets, where it differs");
  program
    .command('import')
    .description("bring another server's accounts into the configured database")
    .command('spring')
    .description('import a Spring Security OAuth2 database; all or nothing, and safe to run again')
    .addOption(from.env('GATEHOUSE_IMPORT_FROM').makeOptionMandatory())
    .option('--mapping <file>', "queries for the application's own tables")
    .addOption(barePasswords.choices(BARE))
    .addOption(bareSecrets.choices(BARE))
    .option('--update', 'make what an earlier run imported follow the source', false)
    .option('--dry-run', 'report what would come over, and write nothing', false)
    .action(async (_options, command: Command) => (await import('./import.js')).runImport(command.optsWithGlobals()));
}
