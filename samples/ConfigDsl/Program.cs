using ConfigDsl;
using Nomen.Ruby;

// In Ruby:
//
//   configure do |app|
//     app.name = "shop"
//     app.database do |db|
//       db.adapter :postgres
//       db.pool { |pool| pool.max_size = 5 }
//     end
//   end
Settings settings = Settings.Configure(app =>
{
    app.Name = "shop";
    app.Database(Section(db =>
    {
        db.Adapter(Sym.postgres);
        db.Pool(Section(pool => pool.MaxSize = 5));
    }));
});

dynamic config = settings;
Console.WriteLine(config.Database.Pool.MaxSize);
Console.WriteLine(RubyLiteral.Inspect(settings.ToHash()));

try
{
    Console.WriteLine(config.Database.Adaptor);
}
catch (MissingMethodException error)
{
    Console.WriteLine(error.Message);
}

// C# passes a lambda to a dynamic call only once it has a type.
static Action<dynamic> Section(Action<dynamic> block) => block;
