using Nomen.Dispatch;
using Nomen.Ruby;
using static Nomen.Symbol;

namespace Nomen.Tests.Dispatch;

public class OpenObjectTests
{
    public interface INamed
    {
        string Compiled { get; }
    }

    [Fact]
    public void The_nearest_definition_wins_and_every_path_sees_a_change_at_once()
    {
        var (dog, name) = (new Dog(), Of("speak"));
        OpenClass.DefineMethod<Animal>(name, (_, _) => "animal");
        var (typed, untyped, bound) = (name.ToProc<Animal, string>(), name.ToProc(), dog.Method(name));
        void AssertSays(string expected) => Assert.All(new object[] { dog.Send(name), typed(dog), untyped(dog), bound.Call(), ((dynamic)dog).Speak() }, said => Assert.Equal(expected, said));

        AssertSays("animal");
        OpenClass.DefineMethod<Dog>(name, (_, _) => "dog");
        AssertSays("dog");
        dog.DefineMethod(name, (_, _) => "own");
        AssertSays("own");
        Assert.Equal(["dog", "animal"], [new Dog().Send(name), new Animal().Send(name)]);
        Assert.True(dog.RemoveMethod(name) && OpenClass.RemoveMethod<Dog>(name) && !OpenClass.RemoveMethod<Dog>(name));
        AssertSays("animal");
        Assert.Contains(name, typeof(Dog).PublicMethodNames());
    }

    [Fact]
    public void A_compiled_member_gives_way_only_to_definitions_at_or_below_its_class()
    {
        var (dog, name) = (new Dog(), Of("compiled"));
        Func<INamed, string> proc = name.ToProc<INamed, string>();
        OpenClass.DefineMethod<Animal>(name, (_, _) => "base");
        Assert.Equal("compiled", proc(dog));
        dog.DefineMethod(name, (_, _) => "own");
        Assert.Equal("own", proc(dog));
    }

    [Fact]
    public void Any_name_can_be_defined_and_becomes_immortal()
    {
        var (animal, name) = (new Animal(), Of($"123 {Heap.FreshName()}"));
        animal.DefineMethod(name, (_, arguments) => arguments[0], arity: 1);
        Assert.Equal((true, 7, 1), (name.IsImmortal, animal.Send(name, 7), animal.Method(name).Arity));
        Assert.StartsWith("wrong number", Assert.Throws<ArgumentException>(() => animal.Send(name)).Message);
    }

    [Fact]
    public void Accessors_keep_a_value_for_each_object()
    {
        OpenClass.AttrAccessor<Animal>(Of("pet_name"));
        dynamic dog = new Dog();
        dog.PetName = "Rex";
        Assert.Equal(["Rex", "Rex", null], [dog.pet_name, ((Dog)dog).InstanceVariableGet(Of("@pet_name")), new Dog().Send(Of("pet_name"))]);
        Assert.Throws<ArgumentException>(() => new Dog().AttrAccessor(Of("bad?")));
        Assert.Contains("Did you mean :pet_name?", Assert.Throws<MissingMethodException>(() => (object)dog.PetNmae).Message);
    }

    [Fact]
    public void Missing_methods_are_caught_also_through_dynamic()
    {
        var finder = new Finder();
        dynamic loose = finder;
        finder.DefineMethod(Of("ready?"), (_, _) => true);
        Assert.Equal(
            ["find_by_name[\"a\"]", "find_all[1, {page_size: 2}]", "[][3]", true],
            [finder.Send(Of("find_by_name"), "a"), loose.FindAll(1, pageSize: 2), loose[3], loose.IsReady]);
        Assert.Equal((true, false, -1), (finder.RespondsTo(Of("find_x")), finder.RespondsTo(Of("lose")), finder.Method(Of("find_x")).Arity));
        Assert.Throws<MissingMethodException>(() => finder.Send(Of("lose")));
        Assert.All(new[] { "variables", "own", "try_get_member" }, name => Assert.False(finder.RespondsTo(Of(name), includePrivate: true)));
    }

    public class Animal : OpenObject;

    public class Dog : Animal, INamed
    {
        public string Compiled => "compiled";
    }

    private sealed class Finder : OpenObject
    {
        protected internal override bool RespondToMissing(Symbol name) => name.StartsWith("find_", "[]");

        protected internal override object MethodMissing(Symbol name, ReadOnlySpan<object> arguments) =>
            RespondToMissing(name) ? name + RubyLiteral.Inspect(arguments.ToArray()) : base.MethodMissing(name, arguments);
    }
}
