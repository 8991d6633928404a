// An order service with symbols in its model, its database, its validation and its OpenAPI document.
//
//   dotnet run --project samples/Orders
//   curl localhost:5080/orders --json '{"status": "paid", "city": "Oslo", "flags": ["gift"]}'
//   curl localhost:5080/orders --json '{"status": "piad"}'
//   curl 'localhost:5080/orders?status=paid'
//   curl localhost:5080/totals
//   curl localhost:5080/openapi/v1.json
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Nomen;
using Orders;

// The orders live in memory, for as long as one connection is open.
const string Database = "Data Source=orders;Mode=Memory;Cache=Shared";
using var keepAlive = new SqliteConnection(Database);
keepAlive.Open();

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://localhost:5080");
builder.Services.AddDbContext<Shop>(options => options.UseSqlite(Database).UseSymbols());
builder.Services.AddOpenApi(options => options.UseSymbols());
builder.Services.AddValidation();

WebApplication app = builder.Build();
using (IServiceScope scope = app.Services.CreateScope())
    scope.ServiceProvider.GetRequiredService<Shop>().Database.EnsureCreated();

app.MapOpenApi();

app.MapPost("/orders", async (Order order, Shop shop) =>
{
    order.Id = 0;
    shop.Add(order);
    await shop.SaveChangesAsync();
    return TypedResults.Ok(order);
});

app.MapGet("/orders", ([AllowedSymbols(typeof(Statuses))] Symbol? status, Shop shop) =>
    shop.Orders.Where(order => status == null || order.Status == status).ToListAsync());

app.MapGet("/totals", (Shop shop) =>
    new SymbolMap<int>(shop.Orders.GroupBy(order => order.Status).Select(same => KeyValuePair.Create(same.Key, same.Count()))));

app.Run();
